using Hvrp.Certificates;
using Hvrp.Enumeration;
using Hvrp.Model;

namespace Hvrp.Results;

/// <summary>As <see cref="ProvenBound"/>, together with the one proof that takes the solver's code: trying every plan.</summary>
internal static class CertifiedBound
{
    /// <exception cref="InvalidDataException">The certificate is malformed, or made for another instance.</exception>
    public static double Of(Instance instance, Certificate certificate, bool[] served) =>
        Evaluate(instance, certificate, served, ProvenBound.Of, ProvenBound.KeptInClaims);

    /// <exception cref="InvalidDataException">The certificate is malformed, or made for another instance.</exception>
    public static double Supported(Instance instance, Certificate certificate, bool[] served) =>
        Evaluate(instance, certificate, served, ProvenBound.Supported, ProvenBound.KeptInChecks);

    /// <exception cref="InvalidDataException">The certificate is malformed, or made for another instance.</exception>
    public static int MostServed(Instance instance, Certificate certificate) => Math.Min(
        ProvenBound.MostServed(instance, certificate), certificate.Exhaustive ? ExhaustiveProof.Of(instance).MostServed : int.MaxValue);

    public static bool Enumerates(Certificate certificate) => certificate.Exhaustive || certificate.Days?.Any(Enumerates) == true;

    private static double Evaluate(
        Instance instance, Certificate certificate, bool[] served, Func<Instance, Certificate, bool[], double> prove, double keep)
    {
        if (certificate.Days is { } days)
        {
            CertificateShape.Check(instance, certificate);
            return DayProofs.Of(instance, days, served, (day, own, visited) => Evaluate(day, own, visited, prove, keep));
        }

        double proven = prove(instance, certificate, served);
        return certificate.Exhaustive
            ? Math.Max(proven, ProvenBound.Rounded(instance, ExhaustiveProof.Of(instance).LeastCost(served) * keep))
            : proven;
    }
}
