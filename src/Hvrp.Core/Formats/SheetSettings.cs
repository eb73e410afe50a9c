using Hvrp.Formats.Input;

namespace Hvrp;

/// <summary>What the command line's flags say beside a list of stops.</summary>
public sealed record SheetSettings
{
    /// <summary>The path of a table of vehicles, as <c>--vehicles</c>.</summary>
    public string? VehiclesFile { get; init; }

    /// <summary>The path of a table of depots, as <c>--depots</c>.</summary>
    public string? DepotsFile { get; init; }

    /// <summary>The path of a table of addresses with their positions, as <c>--addresses</c>.</summary>
    public string? AddressesFile { get; init; }

    /// <summary>What columns mean, as in <c>Gross=demand kg; Slot=data</c>.</summary>
    public string? Columns { get; init; }

    /// <summary>Where the vehicles start: <c>latitude,longitude</c>, or the name of a row.</summary>
    public string? Depot { get; init; }

    /// <summary>Which rows are planned, as in <c>Status=Open|New</c>.</summary>
    public string? Only { get; init; }

    /// <summary>The one date or weekday to plan, of a file that has several.</summary>
    public string? Day { get; init; }

    /// <summary>True refuses a file with a column that would be ignored.</summary>
    public bool Strict { get; init; }

    internal ReadOptions ToReadOptions()
    {
        static SideFile Read(SideRole role, string path)
        {
            using var content = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return SideFile.Read(role, content, Path.GetFileName(path), isShared: false);
        }

        (SideRole Role, string? Path)[] files =
            [(SideRole.Vehicles, VehiclesFile), (SideRole.Depots, DepotsFile), (SideRole.Addresses, AddressesFile)];
        return ReadOptions.Of(
            new() { Columns = Columns, Depot = Depot, Only = Only, Day = Day, Strict = Strict },
            [.. files.Where(file => file.Path is not null).Select(file => Read(file.Role, file.Path!))]);
    }
}
