using Hvrp.Model;

namespace Hvrp.Certificates;

/// <summary>The bound on a week whose days are separate problems: the sum of their bounds. See docs/weeks.md.</summary>
internal static class DayProofs
{
    /// <param name="week">The instance.</param>
    /// <param name="certificates">One for each of its busy days.</param>
    /// <param name="served">By the week's target.</param>
    /// <param name="prove">Gives the bound of one day's certificate.</param>
    /// <exception cref="InvalidDataException">The days are not separate, or a certificate is missing or malformed.</exception>
    public static double Of(
        Instance week, IReadOnlyList<Certificate> certificates, bool[] served, Func<Instance, Certificate, bool[], double> prove)
    {
        CertificateShape.Require(DayInstance.AreSeparate(week), "has a proof for each day, but the problem has no days that are separate");
        int[] days = DayInstance.BusyDays(week);
        CertificateShape.Require(
            certificates.Count == days.Length && certificates.All(certificate => certificate is not null),
            "needs a proof for each day that has stops and vehicles");
        return Sum(week, days.Select(day => new DayInstance(week, day))
            .Zip(certificates, (day, certificate) => prove(day.Instance, certificate, Array.ConvertAll(day.Targets, k => served[k]))));
    }

    /// <summary>The busy days' bounds in order, and the prizes of the days on which no vehicle works.</summary>
    public static double Sum(Instance week, IEnumerable<double> bounds)
    {
        HashSet<int> worked = [.. week.Types.Select(type => type.Day)];
        return bounds.Sum() + week.Targets.Where(target => !worked.Contains(target.Day)).Sum(target => target.Prize ?? 0);
    }
}
