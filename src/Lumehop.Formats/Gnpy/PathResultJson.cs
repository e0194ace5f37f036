using Lumehop.Formats.Json;
using Lumehop.Model;

namespace Lumehop.Formats.Gnpy;

/// <summary>The answer to one request: a reason why it has no path, or its lightpaths.</summary>
internal sealed record PathResponse(Request Request)
{
    public string Id { get; init; } = Request.Id;

    public string? NoPath { get; init; }

    public ImmutableArray<PathSegment> Segments { get; init; } = [];

    public PathMetrics? Forward { get; init; }

    public PathMetrics? Back { get; init; }
}

/// <param name="Uids">Every element, from transceiver to transceiver.</param>
internal sealed record PathSegment(List<string> Uids, FlexChannel Channel, Signal Signal);

/// <summary>Ratios in the signal's bandwidth.</summary>
/// <param name="ToReferenceDb">The offset to add for ratios in the 0.1 nm reference bandwidth.</param>
internal sealed record PathMetrics(double GsnrDb, double OsnrDb, double ToReferenceDb, double DesignPowerDbm);

/// <summary>Writes GNPy's path-result JSON.</summary>
internal static class PathResultJson
{
    public static void Write(string path, IEnumerable<PathResponse> responses) =>
        JsonLayout.WriteFile(path, json => json.List("response", responses, response => WriteResponse(json, response)));

    private static void WriteResponse(JsonLayout json, PathResponse response) => json.Object(key: null, () =>
    {
        json.Text("response-id", response.Id);
        if (response.NoPath is { } reason)
            json.Object("no-path", () => json.Text("no-path", reason), oneLine: true);
        else
            json.Object("path-properties", () => WriteProperties(json, response));
    });

    private static void WriteProperties(JsonLayout json, PathResponse response)
    {
        double gbps = response.Request.Demand.Gbps ?? response.Segments.Min(segment => segment.Signal.Gbps);
        WriteMetrics(json, "path-metric", response.Forward, gbps);
        WriteMetrics(json, "z-a-path-metric", response.Back, gbps);
        IEnumerable<Action> routeObjects = response.Segments.SelectMany(segment => RouteObjects(json, segment));
        json.Rows("path-route-objects", routeObjects.Index(), entry => json.Object("path-route-object", () =>
        {
            json.Whole("index", entry.Index);
            entry.Item();
        }, oneLine: true));
    }

    private static void WriteMetrics(JsonLayout json, string key, PathMetrics? metrics, double gbps)
    {
        if (metrics is null)
            return;
        (string Type, double Value)[] rows =
        [
            ("SNR-bandwidth", Math.Round(metrics.GsnrDb, 2)),
            ("SNR-0.1nm", Math.Round(metrics.GsnrDb + metrics.ToReferenceDb, 2)),
            ("OSNR-bandwidth", Math.Round(metrics.OsnrDb, 2)),
            ("OSNR-0.1nm", Math.Round(metrics.OsnrDb + metrics.ToReferenceDb, 2)),
            ("reference_power", Math.Pow(10, metrics.DesignPowerDbm / 10) / 1000),
            ("path_bandwidth", Math.Round(gbps * 1e9)),
        ];
        json.Rows(key, rows, row =>
        {
            json.Text("metric-type", row.Type);
            json.Number("accumulative-value", row.Value);
        });
    }

    private static IEnumerable<Action> RouteObjects(JsonLayout json, PathSegment segment)
    {
        void Pair(string key, (string Key, string Text) first, (string Key, string Text) second) => json.Object(key, () =>
        {
            json.Text(first.Key, first.Text);
            json.Text(second.Key, second.Text);
        }, oneLine: true);

        void Label(FlexChannel channel) => json.Object(key: null, () =>
        {
            json.Whole("N", channel.N);
            json.Whole("M", channel.M);
        }, oneLine: true);

        Signal signal = segment.Signal;
        foreach ((int index, string uid) in segment.Uids.Index())
        {
            yield return () => Pair("num-unnum-hop", ("node-id", uid), ("link-tp-id", uid));
            yield return () => json.List("label-hop", [segment.Channel], Label, oneLine: true);
            if (index == 0 || index == segment.Uids.Count - 1)
                yield return () => Pair("transponder", ("transponder-type", signal.Part.Name), ("transponder-mode", signal.Mode.Name));
        }
    }
}
