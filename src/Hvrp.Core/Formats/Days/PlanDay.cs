using System.Globalization;

namespace Hvrp.Formats.Days;

/// <summary>A day as a sheet names it: a date, a weekday, or a number in the firm's own cycle.</summary>
/// <param name="Date">Set for a date.</param>
/// <param name="Weekday">Set for a date and for a weekday. Monday is 0.</param>
/// <param name="Number">Set for a numbered day.</param>
/// <param name="Week">Counts from 1, where weekdays are planned over several weeks.</param>
internal sealed record PlanDay(DateOnly? Date, int? Weekday, int? Number = null, int? Week = null)
{
    private const int LastDayOfYear = 366;

    public string Name => Date?.ToString("O", CultureInfo.InvariantCulture)
        ?? Number?.ToString(CultureInfo.InvariantCulture)
        ?? (Week is null ? Weekdays.NameOf(Weekday!.Value) : FormattableString.Invariant($"Week {Week} {Weekdays.NameOf(Weekday!.Value)}"));

    public static PlanDay Of(DateOnly date) => new(date, Weekdays.Of(date));

    public static PlanDay OfWeekday(int weekday) => new(null, weekday);

    /// <summary>One date that needs no others to be understood, one weekday or one number. Null for anything else.</summary>
    public static PlanDay? Parse(string text) => DateSpelling.Parse(text) is { } date ? Of(date)
        : int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int day) && day <= LastDayOfYear ? new(null, null, day)
        : Weekdays.Single(text) is { } weekday ? OfWeekday(weekday)
        : null;

    /// <summary>True if both can be the same day, as a Tuesday and 3 March 2026 can.</summary>
    public bool Fits(PlanDay other) => Date is not null && other.Date is not null
        ? Date == other.Date
        : Weekday == other.Weekday && Number == other.Number;
}
