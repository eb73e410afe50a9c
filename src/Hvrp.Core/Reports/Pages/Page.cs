using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Hvrp.Reports.Pages;

/// <summary>Fills a template from <c>Assets</c>. A slot <c>{{name}}</c> takes a part of the page, or else the asset of that name.</summary>
internal static partial class Page
{
    /// <summary>A page that its scripts build from data. The headline is in the markup, because mail viewers run no scripts.</summary>
    public static OutputFile File(string name, string title, string headline, Func<JsonNode> data, string? template = null) =>
        Filled(name, template ?? name, title, slot => slot switch
        {
            "headline" => WebUtility.HtmlEncode(UserText.OneLine(headline)),

            // The default encoder escapes every < and &, so no text can end the script element.
            "data" => data().ToJsonString(),
            _ => Asset(slot),
        });

    /// <summary>A page whose body is finished markup.</summary>
    public static OutputFile Static(string name, string template, string title, Func<string> body) =>
        Filled(name, template, title, slot => slot == "body" ? body() : Asset(slot));

    private static OutputFile Filled(string name, string template, string title, Func<string, string> fill) =>
        OutputFile.Text(name, "text/html", writer =>
        {
            // Only the template is searched for slots, never what fills them. The split leaves their names at the odd positions.
            foreach (var (i, part) in Slot().Split(Asset(template)).Index())
            {
                writer.Write(i % 2 == 0 ? part : part == "title" ? WebUtility.HtmlEncode(UserText.OneLine(title)) : fill(part));
            }
        });

    private static string Asset(string name)
    {
        var stream = typeof(Page).Assembly.GetManifestResourceStream(name) ?? throw new FileNotFoundException(name);
        using var reader = new StreamReader(stream);
        return reader.ReadToEnd();
    }

    [GeneratedRegex(@"\{\{([a-z.-]+)\}\}")]
    private static partial Regex Slot();
}
