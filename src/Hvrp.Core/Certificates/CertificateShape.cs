using System.Diagnostics.CodeAnalysis;
using Hvrp.Model;

namespace Hvrp.Certificates;

/// <summary>What every kind of proof asks of a certificate.</summary>
internal static class CertificateShape
{
    /// <summary>2^53: every JSON reader holds whole numbers up to here exactly.</summary>
    public const long LargestNumber = 1L << 53;

    public const int LargestExponent = 200;

    public static void Check(Instance instance, Certificate certificate)
    {
        Require(
            certificate.InstanceHash is { } hash
                ? hash == InstanceHash.Of(instance)
                : certificate is { Groups.Count: 0, Split: null, Farthest: null, FormatVersion: 1 },
            "was made for another instance");
        Require(Numbering.Agrees(certificate, instance), "lists other types or sites than the instance has");
        Require(certificate.FormatVersion is 1 or 2 or 3, $"has format version {certificate.FormatVersion}, and only 1 to 3 are known");
        Require(certificate is { FormatVersion: 3 } or { Days: null, Fleet: null, Headings: null }, "needs format version 3 for its days or headings");
        Require(certificate is { FormatVersion: 3 } or { Exhaustive: false }, "needs format version 3 to be exhaustive");
        Require(certificate is { FormatVersion: 3 } or { Geometric: false }, "needs format version 3 to be geometric");
        Require(certificate is { FormatVersion: >= 2 } or { Partitioning: null, Unserved: null }, "needs format version 2 for its proofs");
    }

    public static void Require([DoesNotReturnIf(false)] bool condition, string fault)
    {
        if (!condition)
        {
            throw new InvalidDataException($"The certificate {fault}.");
        }
    }
}
