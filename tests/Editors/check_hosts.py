#!/usr/bin/env python3
"""Tries the packed package in two editor engines: csharp-ls, and the one behind Rider and ReSharper."""

import argparse
import json
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import picture
from language_server import LanguageServer

CHECKOUT = Path(__file__).resolve().parents[2]
TOOLS = {"csharp-ls": ("csharp-ls", "0.28.0"), "jb": ("JetBrains.ReSharper.GlobalTools", "2026.2.4")}

SOURCE = """using LikeTypes;

class Point
{
    public int X { get; set; }

    /// <summary>Moves along the line.</summary>
    public void Move(int by) => X += by;
}

class Canvas
{
    void Nudge([Like<Point>] dynamic p)
    {
        p.Move(2);
    }

    void Show(Like<Point> view)
    {
        view.Move(1);
    }

    [Var]
    object Pick(bool flag)
    {
        dynamic id = flag ? "text" : (dynamic)7;
        return id.ToString();
    }
}
"""

# What was checked, and whether it held.
Outcomes = Iterator[tuple[str, bool]]


def run(*command: object, folder: Path) -> None:
    result = subprocess.run([str(part) for part in command], cwd=folder, capture_output=True, text=True)
    if result.returncode != 0:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{result.stdout}{result.stderr}")


def eventually(holds: Callable[[], bool]) -> bool:
    """Roslyn loads a package's completion provider in the background, after it is first asked."""
    for _ in range(20):
        if holds():
            return True
        time.sleep(1)
    return False


def make_project(folder: Path, output: str) -> Path:
    """A restored project on the packed package. NuGet caches by version, so it has a packages folder of its own."""
    version = next((folder.parent / "feed").glob("*.nupkg")).stem.removeprefix("LikeTypes.")
    project = folder / f"{folder.name}.csproj"
    project.write_text(f"""<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <TargetFramework>net10.0</TargetFramework>
    <OutputType>{output}</OutputType>
    <ImplicitUsings>enable</ImplicitUsings>
    <NuGetAudit>false</NuGetAudit>
    <RestoreAdditionalProjectSources>../feed</RestoreAdditionalProjectSources>
    <RestorePackagesPath>../packages</RestorePackagesPath>
  </PropertyGroup>
  <ItemGroup><PackageReference Include="LikeTypes" Version="{version}" /></ItemGroup>
</Project>
""")
    run("dotnet", "restore", folder=folder)
    return project


def check_language_server(tool: Path, folder: Path, drawing: Path | None) -> Outcomes:
    file = folder / "Canvas.cs"
    file.write_text(SOURCE)
    make_project(folder, "Library")
    with LanguageServer([str(tool)], file, {"analyzersEnabled": True}) as server:

        def faults() -> list[dict]:
            return [found for found in server.diagnostics() if found.get("severity", 1) <= 2]

        yield "correct code has no error or warning", not faults()

        typo = SOURCE.replace("p.Move(2)", "p.Mvoe(2)")
        server.edit(typo)
        reported = faults()
        yield "a typo gets LIKE001", [found["code"] for found in reported] == ["LIKE001"]
        server.edit(SOURCE)
        yield "its correction clears it", not faults()
        if drawing and reported:
            drawing.write_text(picture.draw(typo, reported[0]))

        # This server offers Roslyn's fixes alone, so a package's fix has to come from the command line.
        file.write_text(typo)
        server.edit(typo)
        run("dotnet", "format", "analyzers", "--no-restore", "--diagnostics", "LIKE001", folder=folder)
        server.edit(file.read_text())
        yield "our fix, applied by dotnet format, clears it", server.text == SOURCE and not faults()

        server.edit(SOURCE.replace("view.Move(1)", "view.Mvoe(1)"))
        reported = faults()
        for fix in [action for title, action in server.actions(reported[0]["range"], reported).items() if "'Mvoe' to 'Move'" in title][:1] if reported else []:
            server.apply(fix)
        yield "a typo on a view gets the server's own fix, which applies", bool(reported) and server.text == SOURCE

        server.edit(SOURCE)
        yield "a view's member shows its doc comment", "Moves along the line" in server.hover("view.Mo")
        for what, use, members in [("a view's", "view.Move(1);", {"Move", "X"}), ("a like-typed value's", "p.Move(2);", {"Move", "X"}), ("an inferred value's", "id.ToString();", {"CompareTo"})]:
            typed = use.split(".")[0] + "."
            server.edit(SOURCE.replace(use, typed))
            yield f"{what} members complete", eventually(lambda: members <= set(server.completions(" " + typed)))


def check_rider(tool: Path, folder: Path) -> Outcomes:
    for file in (CHECKOUT / "samples/Tour").glob("*.cs"):
        shutil.copy(file, folder)
    # Shows that the engine does report a member that it cannot resolve.
    (folder / "Control.cs").write_text('static class Control { public static object Read() => "".Absent; }')
    run(tool, "inspectcode", make_project(folder, "Exe"), "--no-build", "--no-updates", f"--caches-home={folder / 'caches'}", "--output=report.sarif", folder=folder)

    def place(result: dict) -> tuple[str, int]:
        location = result["locations"][0]["physicalLocation"]
        return Path(location["artifactLocation"]["uri"]).name, location["region"]["startLine"]

    results = json.loads((folder / "report.sarif").read_text(encoding="utf-8-sig"))["runs"][0]["results"]
    lines = enumerate((folder / "Mistakes.cs").read_text().split("\n"), start=1)
    marked = {("Mistakes.cs", number, marker[1]) for number, line in lines if (marker := re.search(r"// \w+ (LIKE\d+)", line))}
    reported = {(*place(result), result["ruleId"]) for result in results if result["ruleId"].startswith("LIKE") and result.get("level") != "note"}
    yield f"each of the tour's {len(marked)} mistakes is reported on its line, and nothing else", bool(marked) and reported == marked
    yield "the members of views resolve", {place(result)[0] for result in results if result["ruleId"] == ".CSharpErrors"} == {"Control.cs"}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=TOOLS, help="try one host")
    parser.add_argument("--tools", type=Path, help="a folder to keep the installed hosts in between runs")
    parser.add_argument("--picture", type=Path, help="where to draw the diagnostic that csharp-ls reports")
    options = parser.parse_args()

    verdicts = []
    with tempfile.TemporaryDirectory(prefix="liketypes-hosts-") as name:
        scratch = Path(name)
        tools = (options.tools or scratch / "tools").resolve()
        run("dotnet", "pack", "nuget", "-c", "Release", "-o", scratch / "feed", folder=CHECKOUT)
        for host in [options.only] if options.only else TOOLS:
            if not shutil.which(host, path=tools):
                run("dotnet", "tool", "install", TOOLS[host][0], "--version", TOOLS[host][1], "--tool-path", tools, folder=scratch)
            folder = scratch / ("Tour" if host == "jb" else "Canvas")
            folder.mkdir()
            for what, held in check_rider(tools / host, folder) if host == "jb" else check_language_server(tools / host, folder, options.picture):
                print(f"{'ok    ' if held else 'FAILED'} {host}: {what}", flush=True)
                verdicts.append(held)

    print(f"{sum(verdicts)} passed, {len(verdicts) - sum(verdicts)} failed")
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
