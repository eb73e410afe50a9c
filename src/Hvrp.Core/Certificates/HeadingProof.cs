namespace Hvrp.Certificates;

/// <summary>Prices that bound the cost of Dubins routes, with each heading known to within an interval. See docs/certificate.md.</summary>
internal sealed record HeadingProof
{
    /// <summary>Into how many equal intervals the compass is cut.</summary>
    public required int Intervals { get; init; }

    /// <summary>The targets that the proof is about, rising.</summary>
    public required int[] Targets { get; init; }

    /// <summary>By position in <see cref="Targets"/>, then interval: credited on arriving, and charged on leaving.</summary>
    public required double[] Potentials { get; init; }

    /// <summary>Credited on the first leg of each route, and charged on its last.</summary>
    public double RoutePrice { get; init; }

    public EnteredSet[] Sets { get; init; } = [];
}

/// <summary>A set that some leg must enter.</summary>
/// <param name="Members">Positions in <see cref="HeadingProof.Targets"/>.</param>
/// <param name="Weight">Credited on each leg that enters it. Not negative.</param>
internal sealed record EnteredSet(int[] Members, double Weight);
