namespace Hvrp.Formats.Input;

/// <summary>What a file beside a list of stops holds.</summary>
internal enum SideRole
{
    Vehicles,
    Depots,
    Addresses,
}

/// <summary>A table in a file of its own, which serves a list of stops.</summary>
/// <param name="Role">What it holds.</param>
/// <param name="Name">The file's name.</param>
/// <param name="Content">Its bytes.</param>
/// <param name="IsShared">True if it only lies beside the problem, so that a problem that has no use for it is no surprise.</param>
internal sealed record SideFile(SideRole Role, string Name, byte[] Content, bool IsShared = false)
{
    public static IReadOnlyList<SideRole> Roles { get; } = Enum.GetValues<SideRole>();

    /// <summary>The name under which it serves a batch.</summary>
    public string SharedName => NameOf(Role) + (Content is [(byte)'P', (byte)'K', 3, 4, ..] ? ".xlsx" : ".csv");

    /// <summary>The role's name as a flag, a form's field, blob metadata and a file's name have it.</summary>
    public static string NameOf(SideRole role) => $"{role}".ToLowerInvariant();

    public static string OnlyOne(SideRole role) =>
        $"A folder has one {(role == SideRole.Vehicles ? "fleet" : $"file of {NameOf(role)}")}. "
        + $"Remove {NameOf(role)}.csv or {NameOf(role)}.xlsx.";

    /// <summary>Under a name such as vehicles.csv or addresses.xlsx, a file in a folder serves the lists around it.</summary>
    public static SideRole? RoleOfName(string name) => Roles.Cast<SideRole?>().FirstOrDefault(role =>
        name.Equals($"{role}.csv", StringComparison.OrdinalIgnoreCase) || name.Equals($"{role}.xlsx", StringComparison.OrdinalIgnoreCase));

    /// <exception cref="InvalidProblemException">The content is too large.</exception>
    public static SideFile Read(SideRole role, Stream content, string name, bool isShared) =>
        new(role, name, new InputStream(content, new(name)).ReadDocument($"file of {NameOf(role)}"), isShared);
}
