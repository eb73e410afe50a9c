using Hvrp.Tests.Support;

namespace Hvrp.Tests.Architecture;

/// <summary>Holds the folders of Hvrp.Core to dependencies that run one way.</summary>
public sealed class DependencyTests
{
    private const string Root = ".";

    private static readonly string[] Foundation = ["Geometry", "Travel", "Model"];

    // What each top folder may use. The verifier in Certificates shares only the Labelling with the solver, and nothing with Evaluation.
    private static readonly Dictionary<string, string[]> Allowed = new()
    {
        ["Geometry"] = [],
        ["Travel"] = ["Geometry"],
        ["Model"] = ["Geometry", "Travel"],
        ["Formats"] = ["Travel", "Model"],
        ["Labelling"] = ["Travel", "Model"],
        ["Certificates"] = [.. Foundation, "Labelling"],
        ["Evaluation"] = Foundation,
        ["Enumeration"] = [.. Foundation, "Labelling", "Evaluation"],
        ["Bounds"] = [.. Foundation, "Labelling", "Evaluation", "Certificates"],
        ["Approximation"] = [.. Foundation, "Evaluation", "Certificates", "Bounds"],
        ["Search"] = [.. Foundation, "Evaluation", "Enumeration", "Bounds"],
        ["Results"] = [.. Foundation, "Evaluation", "Enumeration", "Certificates"],
        ["Reports"] = [.. Foundation, "Evaluation", "Certificates", "Results"],
        ["Roads"] = [.. Foundation, "Results"],
        ["Stages"] = [.. Foundation, "Evaluation", "Enumeration", "Certificates", "Approximation", "Bounds", "Search", "Results"],
        ["Replanning"] = [.. Foundation, "Formats", "Evaluation", "Results", "Reports", "Roads"],
        [Root] = [.. Foundation, "Replanning", "Roads", "Evaluation", "Certificates", "Results", "Reports", "Stages"],
    };

    private static readonly Lazy<FileReference[]> Core = new(() => SourceReferences.InProject(Repository.PathOf("src/Hvrp.Core")));

    [Fact]
    public void Each_top_folder_uses_only_those_allowed_to_it()
    {
        Assert.Contains(new FileReference("Model/Target.cs", "Travel/Place.cs"), Core.Value);
        AssertNone(Forbidden(Core.Value));
    }

    [Fact]
    public void No_folders_depend_on_each_other_in_a_cycle_at_any_depth() => AssertNone(InCycles(Core.Value));

    [Fact]
    public void Constants_qualified_names_and_extension_methods_count_as_uses()
    {
        var references = SourceReferences.Among(
        [
            ("Model/A.cs", "class A { public const int One = 1; B? b; }"),
            ("Model/Left/B.cs", "class B { int one = N.C.Two; }"),
            ("Model/Right/Deep/C.cs", "namespace N; class C { public const int Two = A.One + 1; D? d; }"),
            ("Travel/D.cs", "class D; static class Doubling { public static int Twice(this int n) => 2 * n; }"),
            ("Geometry/E.cs", "class E { int two = 1.Twice(); }"),
        ]);

        Assert.Equal([new("Geometry/E.cs", "Travel/D.cs")], Forbidden(references));
        Assert.Equal(["Model/A.cs", "Model/Left/B.cs", "Model/Right/Deep/C.cs"], InCycles(references).Select(use => use.From));
    }

    private static void AssertNone(IEnumerable<FileReference> references)
    {
        string[] lines = [.. references.Select(use => $"{use.From} uses {use.To}")];
        Assert.True(lines.Length == 0, string.Join('\n', lines));
    }

    private static IEnumerable<FileReference> Forbidden(FileReference[] references) => references.Where(use =>
        (TopFolder(use.From), TopFolder(use.To)) is var (from, to) && from != to && !Allowed.GetValueOrDefault(from, []).Contains(to));

    // The parts of a folder are its sub-folders, each as a whole, and its own files, one by one: an entry point stands above the
    // sub-folders, a shared type below them. Only files side by side may use each other.
    private static IEnumerable<FileReference> InCycles(FileReference[] references)
    {
        var edges = references.ToLookup(PartsOf);
        var used = edges.ToLookup(edge => edge.Key.From, edge => edge.Key.To);
        bool Reaches(string from, string goal, HashSet<string> seen) =>
            from == goal || (seen.Add(from) && used[from].Any(next => Reaches(next, goal, seen)));
        return edges.Where(edge => !(IsFile(edge.Key.From) && IsFile(edge.Key.To)) && Reaches(edge.Key.To, edge.Key.From, []))
            .SelectMany(edge => edge.Take(3));
    }

    private static (string From, string To) PartsOf(FileReference use)
    {
        string[] from = use.From.Split('/'), to = use.To.Split('/');
        int depth = from.AsSpan().CommonPrefixLength(to) + 1;
        return (string.Join('/', from[..depth]), string.Join('/', to[..depth]));
    }

    private static bool IsFile(string part) => part.EndsWith(".cs", StringComparison.Ordinal);

    private static string TopFolder(string file) => file.Split('/') is [var top, _, ..] ? top : Root;
}
