namespace Hvrp.Model.Validation;

/// <summary>The largest input that is accepted. The values keep a solve inside a worker of 4 GB.</summary>
internal static class InputLimits
{
    /// <summary>A shipment counts as two, and a reload place as one.</summary>
    public const int Targets = 100_000;

    /// <summary>With counts expanded. Fleet-mix benchmarks list one vehicle of each type per customer.</summary>
    public const int Vehicles = 10_000;

    /// <summary>Vehicles that differ in more than their id.</summary>
    public const int VehicleTypes = 1_000;

    /// <summary>Each type keeps a few numbers for each target.</summary>
    public const int TypesTimesTargets = 25_000_000;

    /// <summary>5,000 targets, and a start and an end for each of 500 vehicles.</summary>
    public const int MatrixSize = 6_000;

    /// <summary>About 1 GB: five different matrices of 5,000 targets.</summary>
    public const long MatrixCells = 130_000_000;

    public const int LoadDimensions = 32;

    /// <summary>Of one stop or break.</summary>
    public const int Windows = 1_000;

    /// <summary>Of one vehicle.</summary>
    public const int Breaks = 100;

    /// <summary>Of one vehicle, and distinct ones in all.</summary>
    public const int ReloadPlaces = 1_000;

    public const int Zones = 500;

    /// <summary>Of all zones and the fence together, margins included. Every pair of them is tested for a line of sight.</summary>
    public const int ZoneCorners = 10_000;

    /// <summary>Where there are zones or a fence, the way between each two places is searched for and kept.</summary>
    public const int PlacesAmongZones = 3_000;

    public const int IdLength = 500;

    /// <summary>Holds packed and unpacked alike.</summary>
    public const long FileBytes = 1L << 30;

    /// <summary>For what is held in memory whole: a spreadsheet, or JSON without its matrices.</summary>
    public const int DocumentBytes = 32 << 20;

    public const int UnpackedWorkbookBytes = 128 << 20;

    /// <summary>Cells, list entries and JSON values outside matrices: 20 for each of the most targets.</summary>
    public const int Values = 2_000_000;

    public const int SheetColumns = 500;

    public const int Sheets = 100;

    /// <summary>For the fields of one JSON object and the entries of one short list, such as capabilities.</summary>
    public const int Entries = 30_000;

    /// <summary>Half of what JSON writers allow, so that the user's data still fits inside a result.</summary>
    public const int Nesting = 32;

    /// <summary>For any amount, and the cost or time of any leg.</summary>
    public const double Magnitude = TravelMatrix.LargestAllowed;
}
