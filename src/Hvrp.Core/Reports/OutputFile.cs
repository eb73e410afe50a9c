using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Hvrp.Results;

namespace Hvrp.Reports;

/// <summary>A file to publish. Its name is safe on every file system, and may have one folder. Writing leaves the stream open.</summary>
internal sealed record OutputFile(string Name, string ContentType, Action<Stream> Write)
{
    public const string JsonType = "application/json" + Charset;

    private const string Charset = "; charset=utf-8";

    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    public static OutputFile Serialized<T>(string name, T value, JsonSerializerOptions options) =>
        new(name, JsonType, stream => JsonSerializer.Serialize(stream, value, options));

    public static OutputFile Json(string name, string contentType, Func<JsonNode> build) => new(name, contentType, stream =>
    {
        using var writer = new Utf8JsonWriter(stream, new() { Encoder = HvrpJson.Compact.Encoder });
        build().WriteTo(writer);
    });

    public static OutputFile Text(string name, string mediaType, Action<TextWriter> write) => new(name, mediaType + Charset, stream =>
    {
        using var writer = new StreamWriter(stream, Utf8, bufferSize: 1 << 15, leaveOpen: true) { NewLine = "\n" };
        write(writer);
    });
}
