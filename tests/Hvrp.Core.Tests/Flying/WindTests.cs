using Hvrp.Geometry;
using Hvrp.Model;
using Hvrp.Travel.Curves;
using Hvrp.Travel.Flight;
using static Hvrp.Tests.Flying.Surveys;

namespace Hvrp.Tests.Flying;

public class WindTests
{
    private static readonly Wind Westerly = new() { Speed = 6, From = 270 };

    [Theory]
    [InlineData(1600, 0, 100)]
    [InlineData(-1600, 0, 400)]
    [InlineData(0, 1600, 200)]
    public void A_leg_takes_its_length_over_the_ground_speed(double x, double y, double seconds)
    {
        var type = TypeOf(Of(Quad, Place.At(x, y)) with { Wind = Westerly });

        Assert.Equal(seconds, type.TravelTime!.Value.Between(type.Start, 0), 9);
        Assert.Equal(1600, type.Distance!.Value.Between(type.Start, 0));
    }

    [Fact]
    public void On_the_globe_the_wind_has_a_compass_bearing()
    {
        var type = TypeOf(Of(Quad with { Depot = Place.AtLatLon(60, 179.99) }, Place.AtLatLon(60, -179.99)) with { Wind = Westerly });

        Assert.Equal(16, type.Distance!.Value.Between(type.Start, 0) / type.TravelTime!.Value.Between(type.Start, 0), 4);
    }

    [Fact]
    public async Task An_aircraft_slower_than_the_wind_only_goes_downwind()
    {
        var slow = Quad with { Id = "slow", Speed = 5, Returns = false };
        var problem = Of(slow, Place.At(1100, 0), Place.At(-100, 0)) with { Wind = Westerly };
        problem = problem with { Vehicles = [slow, Quad with { MaxStops = 0 }] };

        var result = (await SolveAsync(problem)).Result;

        Assert.Equal(100, result.Routes[0].Duration!.Value, 9);
        Assert.Contains("no faster than the wind", Assert.Single(result.Unassigned).Reason, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(90, 45, 30)]
    [InlineData(10, 30, 30)]
    public void A_leg_takes_the_longer_of_its_level_and_vertical_times(double alt, double up, double down)
    {
        var type = TypeOf(Of(Quad with { ClimbRate = 2, DescentRate = 3 }, Place.At(300, 0) with { Alt = alt }));

        Assert.Equal(up, type.TravelTime!.Value.Between(type.Start, 0), 9);
        Assert.Equal(down, type.TravelTime!.Value.Between(0, type.Start), 9);
    }

    [Fact]
    public async Task The_papers_guarantee_holds_for_aircraft_that_return()
    {
        var random = new Random(1);
        var timed = Quad with { CostPerTime = 1, Travel = Quad.Travel with { CostPerUnit = 0 } };
        var problem = Of(timed, [.. Enumerable.Range(0, 7).Select(_ => Place.At(random.Next(1000), random.Next(1000)))]);
        problem = problem with
        {
            Wind = Westerly,
            Vehicles = [timed, timed with { Id = "fast", Speed = 20, CostPerTime = 3, Depot = Place.At(900, 900) }],
            Targets = [.. problem.Targets.Select(target => target with { Service = 20 })],
        };

        var paper = (await SolveAsync(problem)).Result.Paper!;
        var open = (await SolveAsync(problem with { Vehicles = [timed with { Returns = false }] })).Result.Paper!;

        Assert.True(paper.GuaranteeApplies, paper.Reason);
        Assert.InRange(paper.RouteCost, paper.LpValue, 2 * paper.ForestCost);
        Assert.False(open.GuaranteeApplies);
    }

    [Fact]
    public void Every_curve_in_moving_air_ends_on_its_goal_and_in_still_air_the_first_is_dubins()
    {
        var random = new Random(2);
        for (int trial = 0; trial < 4000; trial++)
        {
            double Angle() => Math.Tau * random.NextDouble();
            var (goal, from, to) = (8 * random.NextDouble() * Point.Toward(Angle()), Angle(), Angle());
            var wind = new WindTriangle(trial % 2 * 0.9 * random.NextDouble() * Point.Toward(Angle()));

            var words = new DubinsWords(goal, from, to, wind).All();

            foreach (var end in words.Select(word => Track.Of(new(default, from), 1, wind.Drift, word.Steps).Segments[^1].End))
            {
                Assert.InRange((end.At - goal).Length + Math.Abs(Math.IEEERemainder(end.Nose - to, Math.Tau)), 0, 1e-6);
            }

            double least = wind.IsStill
                ? new ShortestCurve(goal.Length, from - goal.Angle, to - goal.Angle, reverses: false).Length
                : wind.AirDistance(goal.Length, goal);
            Assert.InRange(words[0].Length - least, -1e-6, wind.IsStill ? 1e-6 : double.MaxValue);
        }
    }

    [Fact]
    public void A_half_turn_in_a_tailwind_drifts_with_the_air()
    {
        // Half a circle of radius 100 takes 10π seconds, in which the air moves 60π east.
        var problem = Of(Wing(100) with { Depot = Place.At(0, 0) }, Place.At(60 * Math.PI, 200)) with { Wind = Westerly };
        var type = TypeOf(problem);

        Assert.Equal(10 * Math.PI, type.TravelTime!.Value.Between(type.Start, 0, 0, 180), 6);
        Assert.Equal(200, Legs.Via(type, type.Start, 0, 0, 180).Max(point => point.Y), 2.0);
    }
}
