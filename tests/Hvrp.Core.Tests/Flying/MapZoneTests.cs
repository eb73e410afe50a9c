using static Hvrp.Tests.Formats.Inputs;

namespace Hvrp.Tests.Flying;

public class MapZoneTests
{
    private const string Features = """
        { "type": "FeatureCollection", "features": [
          { "type": "Feature", "properties": { "name": "Drone 1", "type": "drone" },
              "geometry": { "type": "Point", "coordinates": [7.9, 46.5, 0] } },
          { "type": "Feature", "properties": { "name": "A", "type": "stop" },
              "geometry": { "type": "Point", "coordinates": [7.92, 46.515, 80] } },
          { "type": "Feature", "properties": { "name": "Crane", "type": "no-fly", "radius": 30 },
              "geometry": { "type": "Point", "coordinates": [7.901, 46.51] } },
          { "type": "Feature", "properties": { "name": "School", "type": "NFZ", "margin": "15 m" },
            "geometry": { "type": "Polygon", "coordinates": [[[7.905, 46.502], [7.915, 46.502], [7.915, 46.512], [7.905, 46.502]]] } }] }
        """;

    private const string Placemarks = """
        <kml><Document>
          <Folder><name>Depots</name><Placemark><name>Home</name><Point><coordinates>7.9,46.5,0</coordinates></Point></Placemark></Folder>
          <Folder><name>Vehicles</name><Placemark><name>Drone 1</name><Point><coordinates>7.9,46.5,0</coordinates></Point></Placemark></Folder>
          <Placemark><name>A</name><Point><altitudeMode>relativeToGround</altitudeMode><coordinates>7.92,46.515,80</coordinates></Point></Placemark>
          <Placemark><name>Geofence</name><Polygon>
            <outerBoundaryIs><LinearRing><coordinates>7.8,46.4,0 8,46.4,0
              8,46.6,0 7.8,46.6,0 7.8,46.4,0</coordinates></LinearRing></outerBoundaryIs>
            <innerBoundaryIs><LinearRing><coordinates>7.85,46.45 7.86,46.45 7.86,46.46</coordinates></LinearRing></innerBoundaryIs>
          </Polygon></Placemark>
        </Document></kml>
        """;

    [Fact]
    public void GeoJson_gives_altitudes_circles_and_polygons()
    {
        var problem = Read(Features);

        Assert.Equal(80, Assert.Single(problem.Targets).Place.Alt);
        Assert.Equal([("Crane", 30, 0), ("School", null, 15)], problem.Zones.Select(zone => (zone.Id, zone.Radius, zone.Margin)));
    }

    [Theory]
    [InlineData("drone", "building", 2, "taken as no-fly zones: \"School\"")]
    [InlineData("drone", "survey area", 1, "give them the type no-fly or fence: \"School\"")]
    [InlineData("van", "building", 1, "give them the type no-fly or fence: \"School\"")]
    public void An_unmarked_polygon_is_a_zone_only_for_aircraft_and_says_so(string vehicle, string polygon, int zones, string warning)
    {
        var problem = Read(Features.With("NFZ", polygon).With("\"drone\"", $"\"{vehicle}\"").With("Drone 1", $"{vehicle} 1"));

        Assert.Equal(zones, problem.Zones.Count);
        AssertWarned(warning, problem);
    }

    [Theory]
    [InlineData(", \"radius\": 30", "", "feature 3 (id \"Crane\"): A point that marks a zone needs the property radius")]
    [InlineData("15 m", "wide", "feature 4 (id \"School\"): The margin must be a number")]
    [InlineData("15 m\"", "15 m\", \"for\": \"boats\"", "feature 4 (id \"School\"): \"boats\" is not known")]
    [InlineData("[7.915, 46.512]", "[7.905, 46.512], [7.915, 46.512]", "feature 4 (id \"School\"): The polygon crosses")]
    public void A_bad_zone_is_named_by_its_feature(string old, string mistake, string error) =>
        AssertRefused(error, Features.With(old, mistake));

    [Fact]
    public void Kml_gives_a_fence_whose_holes_are_zones()
    {
        var problem = Read(Placemarks);

        Assert.Equal((5, "hole in Geofence"), (problem.Fence!.Polygon.Count, Assert.Single(problem.Zones).Id));
        Assert.Equal(80, Assert.Single(problem.Targets).Place.Alt);
        Assert.Null(Read(Placemarks.With("relativeToGround", "clampToGround")).Targets[0].Place.Alt);
    }
}
