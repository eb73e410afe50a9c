using System.CommandLine;
using Hvrp.Roads.Geocoding;

namespace Hvrp.Cli.Input;

/// <summary><c>--geocoder</c>, or else the environment's setting.</summary>
internal static class GeocoderFlag
{
    public static Option<string> Option { get; } = new("--geocoder")
    {
        HelpName = "[photon+]url",
        Description = $"A Nominatim or Photon server, for addresses that the address book lacks. The default is {Geocoder.SettingName}.",
    };

    /// <summary>Null if none is named. No address leaves the machine then.</summary>
    /// <exception cref="CommandException">The flag or the setting is not valid.</exception>
    public static Geocoder? Read(ParseResult parsed)
    {
        string? given = parsed.GetValue(Option), setting = given ?? Environment.GetEnvironmentVariable(Geocoder.SettingName);
        try
        {
            return string.IsNullOrWhiteSpace(setting) ? null : new(setting);
        }
        catch (FormatException fault)
        {
            throw new CommandException($"{(given is null ? Geocoder.SettingName : Option.Name)}: {fault.Message}");
        }
    }
}
