using Hvrp.Certificates.ArcFlow;
using Hvrp.Certificates.Intervals;
using Hvrp.Certificates.SetPartitioning;
using Hvrp.Model;

namespace Hvrp.Certificates;

/// <summary>The lower bound that a certificate proves. See docs/certificate.md.</summary>
internal static class ProvenBound
{
    /// <summary>A claim gives up 2^-33 of each cost, so that it also holds where sines and arc cosines end in other bits.</summary>
    public const double KeptInClaims = 1 - (1.0 / (1L << 33));

    /// <summary>A check gives up 2^-38, for the rounding in products and in the sum of a route's legs.</summary>
    public const double KeptInChecks = 1 - (1.0 / (1L << 38));

    /// <summary>No plan that serves exactly these targets costs less, under the instance's objective. Never negative.</summary>
    /// <exception cref="InvalidDataException">The certificate is malformed, or made for another instance.</exception>
    public static double Of(Instance instance, Certificate certificate, bool[] served) =>
        Evaluate(instance, certificate, served, KeptInClaims);

    /// <summary>The highest claim to accept: still true here, and not below what <see cref="Of"/> gave on another machine.</summary>
    /// <exception cref="InvalidDataException">The certificate is malformed, or made for another instance.</exception>
    public static double Supported(Instance instance, Certificate certificate, bool[] served) =>
        Evaluate(instance, certificate, served, KeptInChecks);

    /// <summary>No plan serves more targets.</summary>
    /// <exception cref="InvalidDataException">The certificate is malformed, or made for another instance.</exception>
    public static int MostServed(Instance instance, Certificate certificate)
    {
        CertificateShape.Check(instance, certificate);

        // No cost enters this proof, so a claim and a check are the same.
        double leftOut = certificate.Unserved is { } proof
            ? PartitioningBound.For(instance, PlanMeasure.Unserved(instance), KeptInClaims).Of(proof)
            : 0;
        return instance.TargetCount - (int)Math.Min(leftOut, instance.TargetCount);
    }

    /// <summary>No plan that serves these targets, apart from optional ones, has fewer routes.</summary>
    /// <exception cref="InvalidDataException">The certificate is malformed, or made for another instance.</exception>
    public static int FewestRoutes(Instance instance, Certificate certificate, bool[] served)
    {
        CertificateShape.Check(instance, certificate);
        var measure = PlanMeasure.Fleet(instance, served);
        double proven = certificate.Fleet is { } proof ? PartitioningBound.For(instance, measure, KeptInClaims).Of(proof) : 0;
        return Math.Max(CutNeed.FewestRoutes(instance, measure), (int)Math.Min(proven, instance.Vehicles.Count));
    }

    /// <summary>True if every plan's cost is a whole number.</summary>
    public static bool CostsAreWhole(Instance instance) => instance.Derived(WholeCosts.Of).Hold;

    /// <summary>Rounds a bound up where no plan can cost a fraction.</summary>
    public static double Rounded(Instance instance, double bound) => instance.Derived(WholeCosts.Of).RoundUp(bound);

    private static double Evaluate(Instance instance, Certificate certificate, bool[] served, double keep)
    {
        CertificateShape.Check(instance, certificate);
        if (certificate.Days is { } days)
        {
            return DayProofs.Of(instance, days, served, (day, own, visited) => Evaluate(day, own, visited, keep));
        }

        double partitioning = certificate.Partitioning is { } proof
            ? PartitioningBound.For(instance, PlanMeasure.Cost(instance, served), keep).Of(proof)
            : 0;
        double headings = certificate.Headings is { } prices ? HeadingPrices.Bound(instance, prices, served, keep) : 0;
        double geometric = certificate.Geometric ? GeometricBound.Of(instance, served, keep) : 0;
        double arcFlow = ArcFlowProof.Of(instance, certificate, served, keep);
        return Rounded(instance, Math.Max(Math.Max(partitioning, headings), Math.Max(geometric, arcFlow)));
    }
}
