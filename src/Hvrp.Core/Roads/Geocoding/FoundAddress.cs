using System.Text;
using System.Text.RegularExpressions;
using Hvrp.Model;

namespace Hvrp.Roads.Geocoding;

/// <summary>One place in a geocoder's answer.</summary>
internal sealed partial record FoundAddress(
    double Lat, double Lon, string? Name, string? HouseNumber, string? Street, string? Postcode, string? City, string? Country)
{
    /// <summary>About 100 m: a shop and the building that it is in are one address.</summary>
    private const double SamePlaceDegrees = 0.001;

    private static readonly string[] StreetKinds =
    [
        "street", "road", "avenue", "lane", "drive", "close", "court", "crescent", "place", "square", "terrace", "boulevard", "strasse",
        "platz", "straat", "avenida", "viale", "piazza",
    ];

    private string Label => string.Join(
        ", ", new[] { Name, $"{Street} {HouseNumber}".Trim(), $"{Postcode} {City}".Trim(), Country }.Where(part => part is [_, ..]));

    /// <summary>
    /// Geocoders answer with the nearest thing that they have, and give no confidence. So a match is sure only if it repeats the
    /// address, and no other place does.
    /// </summary>
    public static AddressMatch[] Judge(string address, FoundAddress[] found)
    {
        var exact = Array.FindAll(found, place => place.Repeats(address));
        bool IsNearFirst(FoundAddress place) => double.Hypot(place.Lat - exact[0].Lat, place.Lon - exact[0].Lon) < SamePlaceDegrees;
        var sure = exact.Length > 0 && exact.All(IsNearFirst) ? exact[0] : null;
        return Array.ConvertAll(found, place => new AddressMatch(place.Label, place.Lat, place.Lon, ReferenceEquals(place, sure)));
    }

    /// <summary>Words and numbers in lower case, without accents.</summary>
    private static string[] WordsOf(string? text)
    {
        string plain = Accent().Replace((text ?? "").Replace('\uFFFE', ' ').Normalize(NormalizationForm.FormD), "").ToLowerInvariant();
        return [.. Word().Matches(plain.Replace("ß", "ss", StringComparison.Ordinal)).Select(match => match.Value)];
    }

    /// <summary>Only the word for a kind of street is shortened, as in "Rd", "Blvd" and "Hauptstr". "Hill" is not "Hillside".</summary>
    private static bool StandsFor(string written, string word)
    {
        if (written == word || Array.Find(StreetKinds, kind => word.EndsWith(kind, StringComparison.Ordinal)) is not { } kind)
        {
            return written == word;
        }

        // The letters of the short form come in the kind's order, from its first.
        string stem = word[..^kind.Length];
        return written.Length > stem.Length + 1 && written.StartsWith(stem + kind[0], StringComparison.Ordinal)
            && written[stem.Length..].Aggregate(0, (next, letter) =>
                next < 0 ? next : kind.IndexOf(letter, next) is >= 0 and var at ? at + 1 : -1) >= 0;
    }

    [GeneratedRegex(@"\p{M}")]
    private static partial Regex Accent();

    [GeneratedRegex(@"[\p{L}0-9]+")]
    private static partial Regex Word();

    /// <summary>True if the address has this house, street and town or postcode, and no number besides.</summary>
    private bool Repeats(string address)
    {
        var (written, number, street, postcode) = (WordsOf(address), WordsOf(HouseNumber), WordsOf(Street), WordsOf(Postcode));
        bool Has(string[] words) => words.Length > 0 && words.All(written.Contains);

        // "Old Mill Lane" is not "Mill Lane", so the street's part of the address may have no word that the match lacks.
        string[] known = [.. number, .. postcode, string.Concat(postcode), .. WordsOf(City), .. WordsOf(Name), .. WordsOf(Country)];
        bool IsStreet(string[] part) => street.All(word => part.Any(one => StandsFor(one, word)))
            && part.Except(known).All(one => street.Any(word => StandsFor(one, word)));
        bool hasStreet = street.Length > 0 && address.Split(',').Select(WordsOf).Any(IsStreet);
        bool hasOtherNumber = written.Except([.. number, .. street, .. postcode, string.Concat(postcode)])
            .Any(word => word.Any(char.IsDigit));
        return Has(number) && hasStreet && !hasOtherNumber
            && (Has(postcode) || written.Contains(string.Concat(postcode)) || Has(WordsOf(City)));
    }
}
