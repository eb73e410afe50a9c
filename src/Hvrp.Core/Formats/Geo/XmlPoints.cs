using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Decisions;
using Hvrp.Formats.Sheets.Values;
using Hvrp.Model.Validation;

namespace Hvrp.Formats.Geo;

/// <summary>The placemarks of a KML or KMZ file, or the waypoints of a GPX file.</summary>
internal static class XmlPoints
{
    public static Draft Read(InputStream content, ReadContext context)
    {
        var root = Load(TextEncodings.Decode(content.ReadDocument("XML file"), context), context);
        return root.Name.LocalName switch
        {
            "kml" => ReadKml(root, context),
            "gpx" => ReadGpx(root, context),
            var other => throw context.Refusal($"This is XML with the root {Wording.Quote(other)}. Of XML formats, KML and GPX are read."),
        };
    }

    /// <summary>Null if the zip archive holds no KML, or is damaged.</summary>
    public static Draft? ReadKmz(byte[] content, ReadContext context)
    {
        try
        {
            using var archive = new ZipArchive(new MemoryStream(content));

            // The main file stands at the archive's top, and is usually doc.kml. Those in folders are its attachments.
            var files = archive.Entries.Where(entry => entry.Name.EndsWith(".kml", StringComparison.OrdinalIgnoreCase))
                .OrderBy(entry =>
                    (entry.FullName != entry.Name, !entry.Name.Equals("doc.kml", StringComparison.OrdinalIgnoreCase))).ToList();
            if (files.Count > 1)
            {
                context.Warn($"Of the archive's KML files, only {Wording.Quote(files[0].FullName)} is read.");
            }

            using var kml = files.FirstOrDefault()?.Open();
            return kml is null ? null : Read(TextEncodings.Narrow(new(kml, context), context), context);
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    private static XElement Load(string text, ReadContext context)
    {
        XmlReader Open() =>
            XmlReader.Create(new StringReader(text.TrimStart()), new() { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null });
        try
        {
            // The limits are checked before the tree is built.
            using (var scan = Open())
            {
                for (int elements = 0; scan.Read(); elements += scan.NodeType == XmlNodeType.Element ? 1 : 0)
                {
                    if (elements > InputLimits.Values || scan.Depth > InputLimits.Nesting)
                    {
                        throw context.Refusal(elements > InputLimits.Values
                            ? ProblemValidator.TooMany("XML elements", InputLimits.Values)
                            : ProblemValidator.TooMany("levels of nesting", InputLimits.Nesting));
                    }
                }
            }

            using var reader = Open();
            return XElement.Load(reader);
        }
        catch (XmlException fault)
        {
            throw text.Contains("<!DOCTYPE", StringComparison.OrdinalIgnoreCase)
                ? context.Refusal("XML with a DOCTYPE is not read, as it can define entities and refer to other files. Remove the DOCTYPE.")
                : context.Errors.Fatal($"line {fault.LineNumber}", $"The XML is not well formed: {Wording.Plain(fault.Message)}");
        }
    }

    private static Draft ReadKml(XElement root, ReadContext context)
    {
        if (Named(root.Descendants(), "NetworkLink").Any())
        {
            throw context.Refusal("The file links to other KML files, which are not fetched. Export the placemarks themselves.");
        }

        var table = new PointTable("placemark", context);
        bool isGroundAtZero = Named(root.Descendants(), "Point").Any(point => PointTable.NumberOf(PositionOf(point)[2]) is null or 0);
        foreach (var (index, placemark) in Named(root.Descendants(), "Placemark").Index())
        {
            List<(string Name, Cell? Value)> properties =
            [
                .. Children(placemark, "name", "description", "address"),
                .. Named(placemark.Descendants(), "Data", "SimpleData")
                    .Select(data =>
                        (data.Attribute("name")?.Value ?? "", Cell.Of((Named(data.Elements(), "value").FirstOrDefault() ?? data).Value))),
            ];

            // A layer called "Depots" or "Vehicles" says what its points are.
            string folder = placemark.Parent?.Name.LocalName == "Folder"
                ? Named(placemark.Parent.Elements(), "name").FirstOrDefault()?.Value ?? "" : "";
            properties.Add(("kind", RowKinds.Parse(folder) is null ? null : Cell.Of(folder)));
            var points = Named(placemark.Descendants(), "Point").ToList();
            var lines = Named(placemark.Descendants(), "LineString", "Track", "Model").ToList();
            var areas = Named(placemark.Descendants(), "Polygon", "LinearRing").Where(area =>
                !Named(area.Ancestors(), "Polygon").Any()).ToList();
            lines.ForEach(line => table.Skip(line.Name.LocalName));
            areas.ForEach(area => table.Areas.Add(index + 1, RingsOf(area), [.. properties, ("layer", Cell.Of(folder))]));

            // The point of a polygon's placemark only says where its label goes.
            foreach (var point in areas.Count > 0 ? [] : lines.Count > 0 ? points : points.DefaultIfEmpty())
            {
                var position = PositionOf(point);
                table.Add(index + 1, position[1], position[0], HasHeight(point, isGroundAtZero) ? position[2] : null, properties);
            }
        }

        return table.Read();
    }

    private static Cell?[] PositionOf(XElement? point) =>
        PositionOf(Named(point?.Elements() ?? [], "coordinates").FirstOrDefault()?.Value ?? "");

    /// <summary>Longitude, latitude and altitude.</summary>
    private static Cell?[] PositionOf(string text) =>
        [.. Enumerable.Range(0, 3).Select(axis => Cell.Of(text.Split(',').ElementAtOrDefault(axis) ?? ""))];

    // Without a mode KML puts a point on the ground, and Google Earth writes the ground's elevation there. Beside points at 0 it is a
    // height.
    private static bool HasHeight(XElement? point, bool isGroundAtZero) =>
        Named(point?.Elements() ?? [], "altitudeMode").FirstOrDefault()?.Value.Trim() is { } mode
            ? !mode.StartsWith("clamp", StringComparison.Ordinal)
            : isGroundAtZero && PointTable.NumberOf(PositionOf(point)[2]) > 0;

    /// <summary>The outline, then the holes.</summary>
    private static Place[][] RingsOf(XElement area) =>
    [
        .. Named(area.Descendants(), "coordinates").OrderBy(ring => Named(ring.Ancestors(), "innerBoundaryIs").Any()).Select(ring =>
            string.Join(',', ring.Value.Split(',', StringSplitOptions.TrimEntries))
                .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
                .Select(PositionOf).Select(position => PointTable.PlaceOf(position[1], position[0])).ToArray()),
    ];

    private static Draft ReadGpx(XElement root, ReadContext context)
    {
        var table = new PointTable("waypoint", context);
        string read = Named(root.Elements(), "wpt").Any() ? "wpt" : "rtept";
        Named(root.Elements(), read == "wpt" ? ["rte", "trk"] : ["trk"]).ToList().ForEach(line => table.Skip(line.Name.LocalName));
        foreach (var (index, point) in Named(root.Descendants(), read).Index())
        {
            var extensions = Named(point.Elements(), "extensions").Descendants().Where(element => !element.HasElements);
            table.Add(
                index + 1,
                Cell.Of(point.Attribute("lat")?.Value ?? ""),
                Cell.Of(point.Attribute("lon")?.Value ?? ""),
                Children(point, "ele").Select(child => child.Item2).FirstOrDefault(),
                [.. Children(point, "name", "type", "desc", "cmt"), .. extensions.Select(element =>
                    (ColumnOf(element, context), Cell.Of(element.Value)))]);
        }

        var draft = table.Read();
        if (draft.Problem.Vehicles.Any(vehicle => vehicle.Travel.Flies) && draft.Problem.Stops().Any(stop => stop.Place.Alt is not null))
        {
            context.Warn(
                "The waypoints' elevations are taken as the heights to fly at. If they are the ground's, add the height above it.");
        }

        return draft;
    }

    /// <summary>Garmin's extensions record how a point was made and is shown. Only the time spent there is a rule.</summary>
    private static string ColumnOf(XElement extension, ReadContext context) =>
        extension.Name.NamespaceName.Contains("garmin.com/", StringComparison.Ordinal) && extension.Name.LocalName != "StopDuration"
        && !context.ReadsAsEarlier ? $"{extension.Name.LocalName} info" : extension.Name.LocalName;

    private static IEnumerable<XElement> Named(IEnumerable<XElement> elements, params string[] names) =>
        elements.Where(element => names.Contains(element.Name.LocalName));

    private static IEnumerable<(string, Cell?)> Children(XElement parent, params string[] names) =>
        Named(parent.Elements(), names).Select(child => (child.Name.LocalName, Cell.Of(child.Value)));
}
