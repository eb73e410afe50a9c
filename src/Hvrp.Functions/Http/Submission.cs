using Hvrp.Formats;
using Hvrp.Formats.Columns;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets;
using Hvrp.Model;
using Hvrp.Model.Validation;
using Microsoft.AspNetCore.Http;

namespace Hvrp.Functions.Http;

/// <summary>A file that a client sends: as the whole body, or in a form with the files beside it. The options are in the query.</summary>
internal sealed record Submission(string Name, Stream Content, IReadOnlyList<SideFile> Beside, SolveOptions Options)
{
    private const string NameField = "name", FileField = "file", PlacesField = "places", FunctionKey = "code";
    private const int LongestName = 200;

    private static readonly string[] QueryNames = [.. OptionText.Names, .. SheetOptions.Names, NameField];

    /// <exception cref="InvalidProblemException">The query or the form is not valid.</exception>
    public static async Task<Submission> ReadAsync(HttpRequest request)
    {
        var query = request.Query.Where(pair => pair.Key != FunctionKey).ToDictionary(pair => pair.Key, pair => pair.Value[^1] ?? "");
        if (query.Keys.FirstOrDefault(key => !QueryNames.Contains(key, StringComparer.OrdinalIgnoreCase)) is { } unknown)
        {
            throw new InvalidProblemException($"query {unknown}", $"There is no such option. {FieldName.Advice(unknown, QueryNames)}");
        }

        var options = OptionText.Parse(query, "query");
        string? name = request.Query[NameField].LastOrDefault();

        // curl calls any body a URL-encoded form, so only this kind counts as one.
        if (request.ContentType?.StartsWith("multipart/form-data", StringComparison.OrdinalIgnoreCase) != true)
        {
            return new(Checked(name ?? "input"), request.Body, [], options);
        }

        var form = await FormOfAsync(request);
        var roles = SideFile.Roles.Where(role => form.Files[SideFile.NameOf(role)] is not null).ToList();
        if (form.Files[FileField] is not { } file || form.Files.Count > 1 + roles.Count || form.Keys.Any(key => key != PlacesField))
        {
            string others = string.Join(", ", SideFile.Roles.Select(role => $"'{SideFile.NameOf(role)}'"));
            throw new InvalidProblemException(
                "form", $"A form has the file '{FileField}', perhaps the files {others} and the field '{PlacesField}', and no more.");
        }

        var beside = roles.ConvertAll(role =>
        {
            var side = form.Files[SideFile.NameOf(role)]!;
            return SideFile.Read(role, side.OpenReadStream(), Checked(side.FileName), isShared: false);
        });
        if (form[PlacesField].LastOrDefault() is [_, ..] places)
        {
            var book = beside.Find(side => side.Role == SideRole.Addresses);
            var lines = places.Split('\n').Where(line => line.Trim() != "").Select(PlaceIn);
            beside = [.. beside.Where(side => side != book), AddressLines.Add(book, lines)];
        }

        return new(Checked(name ?? file.FileName), file.OpenReadStream(), beside, options);
    }

    /// <summary>A line of the field that adds to the address book.</summary>
    private static AddressMatch PlaceIn(string line) => line.LastIndexOf('=') is > 0 and var sign
        && AddressLines.Of(line[..sign].Trim(), line[(sign + 1)..].Trim()) is { } place ? place
        : throw new InvalidProblemException(PlacesField, $"{Wording.Quote(line)} is not of the form \"address=latitude,longitude\".");

    public static async Task<IFormCollection> FormOfAsync(HttpRequest request)
    {
        try
        {
            // The limit on the body is the one that counts.
            return await request.ReadFormAsync(new() { MultipartBodyLengthLimit = long.MaxValue }, request.HttpContext.RequestAborted);
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException and not BadHttpRequestException)
        {
            throw new InvalidProblemException("form", $"The form is damaged: {fault.Message}");
        }
    }

    /// <summary>The name becomes the last part of a blob's name, and must not lead anywhere else.</summary>
    public static string Checked(string name) =>
        name.Length is > 0 and <= LongestName && !name.EndsWith('.') && !name.Any(c => c is '/' or '\\' || char.IsControl(c))
            ? name
            : throw new InvalidProblemException(
                NameField, $"A file's name has 1 to {LongestName} characters, no slashes or control characters, and no dot at its end.");
}
