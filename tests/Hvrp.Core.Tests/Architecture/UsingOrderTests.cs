using System.Text.RegularExpressions;
using Hvrp.Tests.Support;

namespace Hvrp.Tests.Architecture;

/// <summary>The build does not check the order of imports, and <c>dotnet format</c> would compile everything again to do so.</summary>
public sealed partial class UsingOrderTests
{
    [Fact]
    public void Imports_are_sorted_with_those_of_the_framework_first()
    {
        string[] folders = ["src", "tests", "benchmarks"];
        string[] files = [.. folders
            .SelectMany(folder => Directory.EnumerateFiles(Repository.PathOf(folder), "*.cs", SearchOption.AllDirectories))
            .Where(path => !path.Split(Path.DirectorySeparatorChar).Any(part => part is "bin" or "obj"))];

        Assert.NotEmpty(files);
        Assert.Equal("", string.Join('\n', files.Where(path => !IsSorted(File.ReadAllText(path)))));
        Assert.False(IsSorted("using Hvrp.Model;\nusing System.Text;\n"));
    }

    // Namespaces come first, then static imports, then aliases.
    private static bool IsSorted(string source)
    {
        var imports = Import().Matches(source).ToList();
        return imports.SequenceEqual(imports
            .OrderBy(import => (import.Groups["alias"].Success, import.Groups["static"].Success))
            .ThenBy(import => import.Groups["name"].Value.Split('.')[0] != "System")
            .ThenBy(import => import.Groups["name"].Value, StringComparer.OrdinalIgnoreCase));
    }

    [GeneratedRegex(@"^using (?<static>static )?(?<name>[\w.]+)(?<alias> = .+)?;$", RegexOptions.Multiline)]
    private static partial Regex Import();
}
