using LikeTypes.PackageTests.Support;

namespace LikeTypes.PackageTests;

[Collection(nameof(PackedClone))]
public class WebTests(PackedClone clone)
{
    [Fact]
    public void AnMvcViewRendersItsViewBagBesideAnnotatedCode()
    {
        var project = clone.Project(
            "Web",
            """
            using LikeTypes;
            using Microsoft.AspNetCore.Mvc;
            [assembly: VarDyn]

            var builder = WebApplication.CreateBuilder();
            builder.Logging.ClearProviders();
            builder.Services.AddControllersWithViews();
            await using var app = builder.Build();
            app.MapDefaultControllerRoute();
            app.Urls.Add("http://127.0.0.1:0");
            await app.StartAsync();
            using var client = new HttpClient(new HttpClientHandler { UseProxy = false });
            Console.Write(await client.GetStringAsync(app.Urls.Single()));

            public class Order
            {
                public decimal Price => 2.5m;
                public string Caller() => new System.Diagnostics.StackFrame(1).GetMethod()?.DeclaringType?.Name ?? "binder";
            }

            public class HomeController : Controller
            {
                public IActionResult Index() => Show(new Order());

                private ViewResult Show([Like<Order>] dynamic order)
                {
                    ViewBag.Title = "Called by " + order.Caller();
                    ViewBag.Count = (int)(order.Price * 4);
                    ViewBag.Count += 1;
                    return View("Index", new { Name = "anonymous" });
                }
            }
            """,
            clone.PackageReference + "<PropertyGroup><ImplicitUsings>enable</ImplicitUsings></PropertyGroup>",
            sdk: "Microsoft.NET.Sdk.Web"
        );
        File.WriteAllText(
            Path.Combine(clone.Folder("Web/Views/Home"), "Index.cshtml"),
            "@{ ViewBag.Count *= 2; }<h1>@ViewBag.Title</h1><p>@(ViewBag.Count + 1) @Model.Name @(ViewBag.Absent ?? \"none\")</p>"
        );

        Assert.Equal("<h1>Called by Stubs</h1><p>23 anonymous none</p>", Dotnet.Run(project, "run").Succeeded());
    }
}
