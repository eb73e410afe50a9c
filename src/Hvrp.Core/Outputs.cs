using Hvrp.Replanning;
using Hvrp.Reports;
using Hvrp.Reports.Layout;

namespace Hvrp;

/// <summary>The files that the command line writes: the result, its certificate, the report, the drivers' pages and the exports.</summary>
public sealed class Outputs
{
    private readonly IReadOnlyList<OutputFile> files;
    private readonly Outputs? best;

    private Outputs(IReadOnlyList<OutputFile> files, Outputs? best = null) => (this.files, this.best) = (files, best);

    /// <summary>Such as <c>report.html</c> and <c>drivers/van.html</c>. Which there are depends on the problem.</summary>
    public IReadOnlyList<string> Names => [.. files.Select(file => file.Name)];

    /// <summary>The files of a solution that was found in this process.</summary>
    /// <exception cref="ArgumentException">The solution was loaded or put together, and so does not know its problem.</exception>
    public static Outputs Of(Solution solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        return solution.Instance is { } instance
            ? new(solution.Result.Replan is null
                ? OutputFiles.For(instance, solution)
                : ShownDay.Files(new(instance.Problem, instance.Options), solution))
            : throw new ArgumentException("Only a solution from the solver or the auditor has outputs.", nameof(solution));
    }

    /// <summary>The files of an audit. <see cref="Save"/> adds those of the best plan found, in the folder <c>best</c>.</summary>
    public static Outputs Of(Audit audit)
    {
        ArgumentNullException.ThrowIfNull(audit);
        var view = new AuditView(audit.Best.Instance!, audit);
        return new(OutputFiles.For(view), new(OutputFiles.ForBest(view)));
    }

    /// <summary>Writes one file to a stream, which is left open.</summary>
    /// <exception cref="ArgumentException">The name is not one of <see cref="Names"/>.</exception>
    public void Write(string name, Stream destination)
    {
        ArgumentNullException.ThrowIfNull(destination);
        var file = files.FirstOrDefault(file => file.Name == name)
            ?? throw new ArgumentException($"There is no output {name}.", nameof(name));
        file.Write(destination);
    }

    /// <summary>
    /// Writes all files to a folder, which is created if need be. They replace an older result's, and leave other files alone.
    /// </summary>
    /// <exception cref="IOException">A file cannot be written.</exception>
    public void Save(string folder)
    {
        best?.Save(Path.Combine(folder, OutputFiles.BestFolder));
        OutputFolder.Write(Directory.CreateDirectory(folder).FullName, files);
    }
}
