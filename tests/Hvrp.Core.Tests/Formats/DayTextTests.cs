using Hvrp.Formats.Days;

namespace Hvrp.Tests.Formats;

public sealed class DayTextTests
{
    [Theory]
    [InlineData("02-Mar-26")]
    [InlineData("2 March 2026")]
    [InlineData("Monday, March 2nd, 2026")]
    [InlineData("Mar 2, 2026")]
    [InlineData("Mo, 2. März 2026")]
    [InlineData("lunes 2 de marzo de 2026")]
    [InlineData("2 mrt. 2026")]
    [InlineData("02MAR2026 00:00:00")]
    [InlineData("2026-Mar-02")]
    [InlineData("20260302")]
    [InlineData("46083")]
    public void A_date_is_read_in_its_usual_spellings(string text) => Assert.Equal(new DateOnly(2026, 3, 2), DateSpelling.Parse(text));

    [Theory]
    [InlineData("Tue 2 Mar 2026")]
    [InlineData("30 Feb 2026")]
    [InlineData("2 Mar")]
    [InlineData("2 jui 2026")]
    [InlineData("3")]
    public void What_is_not_surely_one_date_is_not_read(string text) => Assert.Null(DateSpelling.Parse(text));

    [Theory]
    [InlineData("Mon-Wed, Fri", "0124")]
    [InlineData("Sa to Mo", "056")]
    [InlineData("Tuesdays & Thursdays", "13")]
    [InlineData("weekdays", "01234")]
    [InlineData("Di und Do", "13")]
    [InlineData("ma t/m wo", "012")]
    [InlineData("lu, ma, di", "016")]
    [InlineData("Mon-", null)]
    [InlineData("Morning", null)]
    public void Weekdays_are_read_in_the_language_of_their_file(string text, string? days) =>
        Assert.Equal(days, new Weekdays([text]).Parse(text) is { } read ? string.Concat(read) : null);

    [Theory]
    [InlineData("Mo-Fr 09:00-17:00; We 09:00-12:00; Th off", "09:00-17:00|09:00-17:00|09:00-12:00|-|09:00-17:00|-|-")]
    [InlineData("Mo,Tu 8-12,14-18, Tu 19-20; PH off", "8-12,14-18|8-12,14-18+19-20|-|-|-|-|-")]
    [InlineData("8-18; Sa-Su closed", "8-18|8-18|8-18|8-18|8-18|-|-")]
    [InlineData("Sa: 8-12; 14-16", "-|-|-|-|-|8-12+14-16|-")]
    [InlineData("24/7", "||||||")]
    [InlineData("08:00-12:00; 14:00-18:00", null)]
    [InlineData("Apr-Oct Mo-Fr 08:00-12:00", null)]
    public void Opening_hours_give_each_weekday_its_times(string text, string? expected) => Assert.Equal(
        expected,
        OpeningHours.Parse(text, new([text])) is { } hours
            ? string.Join('|', hours.ByWeekday.Select(times => times.Count == 0 ? "-" : string.Join('+', times)))
            : null);

    [Theory]
    [InlineData("twice weekly", 2, 7)]
    [InlineData("3x/wk", 3, 7)]
    [InlineData("2", 2, null)]
    [InlineData("daily", null, 1)]
    [InlineData("every other week", 1, 14)]
    [InlineData("2 mal pro Monat", 2, 28)]
    public void A_frequency_is_so_many_times_in_a_cycle(string text, int? times, int? days) =>
        Assert.Equal(new Frequency(times, days), Frequency.Parse(text));

    [Theory]
    [InlineData("biweekly")]
    [InlineData("twice daily")]
    [InlineData("2-3")]
    public void An_unclear_frequency_is_not_guessed(string text) => Assert.Null(Frequency.Parse(text));
}
