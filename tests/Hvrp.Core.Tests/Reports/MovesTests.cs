using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Reports.Layout;
using Hvrp.Tests.Support;

namespace Hvrp.Tests.Reports;

public sealed class MovesTests
{
    [Fact]
    public async Task Under_any_rules_a_move_costs_and_breaks_what_the_changed_plan_does()
    {
        int kept = 0, broken = 0;
        for (int seed = 0; seed < 25; seed++)
        {
            var instance = InstanceBuilder.Build(RandomRules.Draw(seed, stops: 5, vehicles: 3), new() { Iterations = 200 });
            var view = new PlanView(instance, (await Solver.SolveAsync(instance, 0, null, CancellationToken.None)).Result);
            int[] StopsOf(int vehicle) => view.Itineraries.FirstOrDefault(route => route.Index == vehicle)?.Planned.Stops ?? [];
            double Total(Func<int, int[]> stops) =>
                PlanScore.Of(instance, new([.. instance.Vehicles.Select((_, vehicle) => new PlannedRoute(stops(vehicle)))])).Total;
            foreach (var (site, move) in Moves.Of(view).SelectMany(entry => entry.Value, (entry, move) => (entry.Key, move)))
            {
                int[] job = instance.JobOf(site), old = StopsOf(move.Vehicle);
                double changed = Total(vehicle => vehicle == move.Vehicle
                    ? [.. old[..move.First], job[0], .. old[move.First..move.Last], .. job[1..], .. old[move.Last..]]
                    : StopsOf(vehicle).Where(stop => !job.Contains(stop)).ToArray() is var rest
                        && rest.Any(stop => stop < instance.TargetCount) ? rest : []);

                Assert.Equal(double.IsFinite(changed), move.Faults.Length == 0);
                if (double.IsFinite(changed))
                {
                    Assert.Equal(changed - Total(StopsOf), move.Cost!.Value, 1e-9 * (1 + changed));
                    kept++;
                }
                else
                {
                    broken++;
                }
            }
        }

        Assert.True(kept > 10 && broken > 10, $"{kept} kept, {broken} broken");
    }
}
