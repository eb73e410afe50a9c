using Hvrp.Labelling.Buckets;
using Hvrp.Labelling.Grid;
using Hvrp.Labelling.Rules;

namespace Hvrp.Bounds.SetPartitioning;

/// <summary>
/// Every threshold of the set-partitioning bound. None can make it false: they decide only how its time is spent. The gap is what a node's
/// LP lacks of the best plan's cost.
/// </summary>
/// <param name="Targets">How many the instance has.</param>
/// <param name="Types">How many the instance has.</param>
/// <param name="StopsPerRoute">In the best plan.</param>
/// <param name="Seconds">What all rounds of the bound have together.</param>
/// <param name="SecondsAfter">What the rounds after this one have.</param>
internal sealed record Policy(int Targets, int Types, double StopsPerRoute, double Seconds, double SecondsAfter)
{
    // Which method a node gets.

    /// <summary>Up to here the simplex method needs no opening by the proximal one.</summary>
    public int MostTargetsWithoutGrid { get; init; } = 12;

    /// <summary>Above this its dense inverse is too slow, and the proximal method does all the work.</summary>
    public int MostTargetsForSimplex { get; init; } = 250;

    /// <summary>Up to here it is also quick enough to count the routes on the grid exactly.</summary>
    public int MostTargetsForGridSimplex { get; init; } = 150;

    /// <summary>The grid and its branchings end soon after this share of all the time, since labels prove more.</summary>
    public double ShareOfGrid { get; init; } = 0.25;

    public bool IsTiny => Targets <= MostTargetsWithoutGrid;

    public bool FitsSimplex => Targets <= MostTargetsForSimplex;

    // The proximal method.

    /// <summary>How far an uncovered target's dual moves, in mean duals. More outruns the pricing, and less makes it creep.</summary>
    public (double Grid, double Labels) ProximalRate { get; init; } = (0.1, 0.04);

    /// <summary>The rate falls by this factor with each round that gains little.</summary>
    public double FallOfRate { get; init; } = 0.6;

    /// <summary>The rate at which the duals stand still enough for a proof.</summary>
    public double SettledRate { get; init; } = 0.005;

    /// <summary>A count of routes has a dual of a route's size, so it moves this many times the stops of a route faster.</summary>
    public double FleetPace { get; init; } = 5;

    /// <summary>The same for a mean use, whose coefficients are small.</summary>
    public double MeanUsePace { get; init; } = 9;

    /// <summary>Between two separations.</summary>
    public int PassesPerRound { get; init; } = 15;

    /// <summary>Before a proof.</summary>
    public int PassesToSettle { get; init; } = 40;

    /// <summary>A proof loses about this share of the most negative reduced cost on each route.</summary>
    public double ShareOfLeast { get; init; } = 0.5;

    /// <summary>Of the time with labels, this goes to exact passes, which find what the heuristic misses.</summary>
    public double ShareOfExactPasses { get; init; } = 0.5;

    /// <summary>Such a pass aims to take this share of all the time, by the stride that it takes from the proven duals.</summary>
    public double ShareOfStride { get; init; } = 0.02;

    public double SecondsOfStride => Math.Max(0.02, ShareOfStride * Seconds);

    /// <summary>A pass ends at this many times its aim.</summary>
    public double PatienceWithStride { get; init; } = 2.5;

    /// <summary>The stride grows by this factor after a quick pass, and shrinks by it after a slow one.</summary>
    public double GrowthOfStride { get; init; } = 1.4;

    /// <summary>A shorter stride would gain next to nothing.</summary>
    public double LeastStride { get; init; } = 0.05;

    // Pricing.

    /// <summary>How many threads price the types.</summary>
    public int Threads { get; init; } = 1;

    /// <summary>Rounding loses half a step on each arc, so this many steps for each stop of a route lose under 2%.</summary>
    public int GridStepsPerStop { get; init; } = 30;

    /// <summary>More than 600 steps gained next to nothing on real days. Whole fifties let rounds share their tables.</summary>
    public int GridSteps => (int)Math.Clamp(GridStepsPerStop * StopsPerRoute, 150, 600) / 50 * 50;

    /// <summary>From each target, in most heuristic passes.</summary>
    public int ShortlistArcs { get; init; } = 14;

    /// <summary>One pass in so many takes all arcs, and draws up the shortlist anew.</summary>
    public int PassesPerShortlist { get; init; } = 8;

    /// <summary>From one pass of the grid. They share their later stops, so more add little.</summary>
    public int RoutesFromGrid { get; init; } = 10;

    /// <summary>Further passes of the grid without the best route's stops. Several types give as much variety without them.</summary>
    public int GridRepeats { get; init; } = Types <= 2 ? 2 : 0;

    /// <summary>From one pass of the labelling over a type.</summary>
    public int RoutesFromLabels { get; init; } = Math.Max(60, Targets / 3) / Math.Min(Types, 3);

    /// <summary>The heuristics, from the quickest to one that is nearly exact.</summary>
    public Beam[] Beams { get; init; } =
        [new(0.8, 2, true), new(0.65, 4, true), new(0.5, 12, true), new(0.35, 40, true), new(0.25, 100, true), new(0.2, 400, false)];

    /// <summary>
    /// A heuristic that finds less than the first share of the routes wanted looks harder, and above the second less hard.
    /// </summary>
    public (double Few, double Plenty) ShareOfRoutes { get; init; } = (0.4, 0.8);

    /// <summary>The share of all the time that a heuristic pass may take, so that there is room for hundreds.</summary>
    public double ShareOfHeuristicPass { get; init; } = 0.002;

    public long HeuristicSteps => (long)(Math.Max(1, Seconds) * Steps.PerSecond * ShareOfHeuristicPass / Math.Min(Types, 3));

    /// <summary>With more types they take turns, so that the duals move between them.</summary>
    public int TypesPerPass { get; init; } = 8;

    /// <summary>A type that had no negative route seldom has one in the next pass.</summary>
    public int PassesThatAnIdleTypeWaits { get; init; } = 3;

    /// <summary>Under the simplex method, exact pricing stands in for a heuristic that is not this many times quicker.</summary>
    public double CheapExact { get; init; } = 3;

    /// <summary>How far the simplex method may move a target's dual at first, in mean duals, and the factor by which that grows.</summary>
    public (double Width, double Growth) Box { get; init; } = (0.03, 1.5);

    /// <summary>An exact pass that takes more of all the time ends early, and proves less.</summary>
    public double ShareOfLongestExact { get; init; } = 0.1;

    public double LongestExact => Math.Max(0.2, Seconds * ShareOfLongestExact);

    // Tightening.

    /// <summary>A round of capacity cuts, neighbours and rules that closes less of the gap has stalled.</summary>
    public double LittleGain { get; init; } = 0.02;

    /// <summary>The same for subset-row cuts, which slow every later pass.</summary>
    public double LittleGainOfSubsetRows { get; init; } = 0.04;

    /// <summary>After so many stalls a kind of tightening ends.</summary>
    public int MostStalls { get; init; } = 3;

    /// <summary>Ends a kind of tightening that keeps gaining a little.</summary>
    public int MostRounds { get; init; } = 100;

    /// <summary>Cuts that are found below the root serve few nodes.</summary>
    public int SubsetRowRoundsBelowRoot { get; init; } = 2;

    public int SubsetRowCutsPerRound => 10 + (Targets / 4);

    /// <summary>
    /// Once an exact pass takes this share of all the time, more subset-row cuts or pairs would cost more than they gain.
    /// </summary>
    public double ShareOfExactWithMoreCuts { get; init; } = 0.005;

    public double LongestExactWithMoreCuts => Math.Max(0.02, Seconds * ShareOfExactWithMoreCuts);

    /// <summary>The shipments that are paired at first. The labels grow steeply with more.</summary>
    public int FirstPaired { get; init; } = 24;

    /// <summary>The most of a site, with labels. Each one more weakens the dominance, and beyond these few raise the LP.</summary>
    public int Neighbours { get; init; } = 8;

    /// <summary>What the cycles of a completion bound's best route count in the ranking of neighbours, as a share of a route.</summary>
    public double WeightOfGridRoute { get; init; } = 0.05;

    /// <summary>Three neighbours can forbid only its cycles with at most this many stops between two visits.</summary>
    public int LongestCycleOfGridRoute { get; init; } = 2;

    /// <summary>While exact pricing is quick they grow up to this, since a tree has to shut out every cycle to close.</summary>
    public int MostNeighbours { get; init; } = 40;

    /// <summary>Up to so many rows, the simplex method keeps a tight cut that earns nothing, since it would soon be found again.</summary>
    public int RowsKeptWithoutWeight => 30 + (Targets / 3);

    // Proofs.

    /// <summary>A proof may fall short of its LP by this share of the gap.</summary>
    public double UnprovenShareOfGap { get; init; } = 0.02;

    /// <summary>A proof that falls short of its LP by this share of the gap is worth more passes than new cuts are.</summary>
    public double LaggingShareOfGap { get; init; } = 0.1;

    /// <summary>The share of all the time that is left when the first proof is due, and when the last ones are.</summary>
    public (double First, double Last) ShareLeftForProofs { get; init; } = (0.7, 0.3);

    /// <summary>One proof takes at most this share of all the time.</summary>
    public double ShareOfProof { get; init; } = 0.3;

    /// <summary>
    /// Of a proof's time, settling the duals takes at most the first share, and one exact pass the second of what is left.
    /// </summary>
    public (double Settling, double Pass) SharesWithinProof { get; init; } = (0.25, 0.7);

    /// <summary>Exact passes in one proof. Each leans more on scaling the duals down, which is sure but loses more.</summary>
    public int MostProofAttempts { get; init; } = 6;

    /// <summary>An estimate this far above the closing value will still close the node once it is proven.</summary>
    public double SafelyClosed { get; init; } = 1.005;

    // The tree.

    /// <summary>Branchings on numbers of routes that are made before any other. Each costs a large problem seconds.</summary>
    public int MostFleetBranchings { get; init; } = Targets <= 150 ? 10 : 2;

    /// <summary>A hundredth of a vehicle can hide a whole one's cost, but under the proximal method so little is noise.</summary>
    public static double LeastFractionOfRoutes(NodeMethod method) => method.IsSimplex() ? 0.002 : 0.08;

    /// <summary>With more types, another takes the place of the one that a branching limits.</summary>
    public int MostTypesToCount { get; init; } = 6;

    /// <summary>Strong branching lacks the columns that the children will find, and a box this wide stands in for them.</summary>
    public double BoxOfStrongBranching { get; init; } = 0.3;

    /// <summary>Work stays on a leaf until it leads the next by this share of the gap, since changing leaves costs time.</summary>
    public double LeadBeforeSwitching { get; init; } = 0.1;

    /// <summary>An LP guides the search if it lies within this share of the gap above the bound.</summary>
    public double GuidingShareOfGap { get; init; } = 0.3;

    /// <summary>It keeps a certificate under about 5 MB.</summary>
    public int MostNodes => 80_000 / Targets;

    /// <summary>When a master is built anew, which it is once it has twice as many.</summary>
    public int ColumnsInMaster => 100 + (4 * Targets);

    /// <summary>The nodes of a deep tree share more.</summary>
    public int ColumnsInPool => FitsSimplex ? 1000 + (15 * Targets) : 6 * Targets;

    /// <summary>The proximal method's solution is only roughly feasible, so it takes more to count as a violation there.</summary>
    public static (double Cut, double Routes, double Cycle) LeastViolation(NodeMethod method) =>
        method.IsSimplex() ? (0.03, 1e-6, 0) : (0.08, 0.1, 0.002);

    /// <summary>The most stops within a cycle that neighbourhoods of the method's size can hope to forbid.</summary>
    public static int LongestCycle(NodeMethod method) => method switch
    {
        NodeMethod.Grid or NodeMethod.GridSimplex => 4,
        NodeMethod.Labels => 10,
        _ => int.MaxValue,
    };

    /// <param name="method">The node's.</param>
    /// <param name="exactSeconds">What its last exact pricing took.</param>
    /// <param name="size">Of its largest neighbourhood so far.</param>
    public int NeighbourhoodSize(NodeMethod method, double exactSeconds, int size)
    {
        bool isQuick = method == NodeMethod.Simplex && exactSeconds > 0 && exactSeconds < LongestExactWithMoreCuts / 2;
        return method.IsOnGrid() ? MemoryShuffle.Neighbours
            : IsTiny ? MostNeighbours
            : Math.Clamp(isQuick ? size + 1 : size, Neighbours, MostNeighbours);
    }

    /// <summary>Null after the last.</summary>
    public NodeMethod? After(NodeMethod method) => method switch
    {
        NodeMethod.Grid when Targets <= MostTargetsForGridSimplex => NodeMethod.GridSimplex,
        NodeMethod.Grid or NodeMethod.GridSimplex => NodeMethod.Labels,
        NodeMethod.Labels when FitsSimplex => NodeMethod.Simplex,
        _ => null,
    };

    /// <summary>A quarter more each time.</summary>
    public int PairedAfter(int paired) => Math.Min(Pairing.MostShipments, Math.Max(FirstPaired, paired + 1 + (paired / 4)));

    /// <summary>How long the LPs may go on before their proofs are due.</summary>
    public double SecondsBeforeProof(double secondsLeft, bool hasProof) =>
        secondsLeft - (Seconds * (hasProof ? ShareLeftForProofs.Last : ShareLeftForProofs.First));

    public double SecondsToProve(double secondsLeft, int leaves) => Math.Min(secondsLeft / Math.Max(1, leaves), ShareOfProof * Seconds);
}
