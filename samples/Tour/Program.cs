using System.Dynamic;
using LikeTypes;
using Tour;

Console.WriteLine("One like-typed method serves three unrelated objects:");

var cursor = new Cursor { X = 1 };
dynamic sketch = new ExpandoObject();
sketch.Name = "sketch";
sketch.X = 5;
sketch.Move = (Action<int>)(by => sketch.X -= by);

Canvas.Nudge(new Point());
object returned = Canvas.Nudge(cursor);
Canvas.Nudge((object)sketch);

Console.WriteLine();
Console.WriteLine("No wrapper stands in between:");
Console.WriteLine($"same object: {ReferenceEquals(cursor, returned)}, still a {returned.GetType().Name}");

Console.WriteLine();
Console.WriteLine("A Like<Point> view does the same with no dynamic:");
Console.WriteLine(Views.Describe(cursor.Like<Point>()));

Console.WriteLine();
Console.WriteLine("With [Var], types are inferred instead:");
Console.WriteLine(Inferred.Describe());

Console.WriteLine();
Console.WriteLine("To see the checks: dotnet build samples/Tour -p:Mistakes=true");
