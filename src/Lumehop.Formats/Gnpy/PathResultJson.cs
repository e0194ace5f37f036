using Lumehop.Formats.Json;
using Lumehop.Model;

namespace Lumehop.Formats.Gnpy;

/// <summary>The answer to one request: its lightpaths, or why it has none and perhaps one that it could have had.</summary>
internal sealed record PathResponse(Request Request)
{
    public string Id { get; init; } = Request.Id;

    public string? NoPath { get; init; }

    public ImmutableArray<PathSegment> Segments { get; init; } = [];

    public PathMetrics? Forward { get; init; }

    public PathMetrics? Back { get; init; }
}

/// <param name="Uids">Every element, from transceiver to transceiver.</param>
/// <param name="Channel">Null for a blocked request.</param>
internal sealed record PathSegment(List<string> Uids, FlexChannel? Channel, Signal Signal);

/// <summary>Figures over the channels of a full load: means, unless named otherwise. Ratios are in the signal's bandwidth.</summary>
/// <param name="ToReferenceDb">The offset to add for ratios in the 0.1 nm reference bandwidth.</param>
internal sealed record PathMetrics(double GsnrDb, double OsnrDb, double LowestGsnrDb, double HighestGsnrDb, double ToReferenceDb)
{
    /// <summary>Null if the mode lists none, and infinite outside its list. So are the other penalties.</summary>
    public double? PdlPenaltyDb { get; init; }

    public double? CdPenaltyDb { get; init; }

    public double? PmdPenaltyDb { get; init; }

    public double ReferencePowerDbm { get; init; }
}

/// <summary>Writes GNPy's path-result JSON.</summary>
internal static class PathResultJson
{
    public static void Write(string path, IEnumerable<PathResponse> responses) =>
        JsonLayout.WriteFile(path, json => json.List("response", responses, response => WriteResponse(json, response)));

    private static void WriteResponse(JsonLayout json, PathResponse response) => json.Object(key: null, () =>
    {
        json.Text("response-id", response.Id);
        if (response.NoPath is null)
        {
            WriteProperties(json, response);
            return;
        }

        json.Object("no-path", () =>
        {
            json.Text("no-path", response.NoPath);
            if (!response.Segments.IsEmpty)
                WriteProperties(json, response);
        });
    });

    private static void WriteProperties(JsonLayout json, PathResponse response) => json.Object("path-properties", () =>
    {
        double gbps = response.Request.Demand.Gbps ?? response.Segments.Min(segment => segment.Signal.Gbps);
        WriteMetrics(json, "path-metric", response.Forward, gbps);
        WriteMetrics(json, "z-a-path-metric", response.Back, gbps);
        json.Rows("path-route-objects", RouteObjects(json, response.Segments).Index(), entry => json.Object("path-route-object", () =>
        {
            json.Whole("index", entry.Index);
            entry.Item();
        }, oneLine: true));
    });

    private static void WriteMetrics(JsonLayout json, string key, PathMetrics? metrics, double gbps)
    {
        if (metrics is null)
            return;
        static double? Rounded(double? db) => db is { } known ? Math.Round(known, 2) : null;
        (string Type, double? Value)[] rows =
        [
            ("SNR-bandwidth", Rounded(metrics.GsnrDb)),
            ("SNR-0.1nm", Rounded(metrics.GsnrDb + metrics.ToReferenceDb)),
            ("OSNR-bandwidth", Rounded(metrics.OsnrDb)),
            ("OSNR-0.1nm", Rounded(metrics.OsnrDb + metrics.ToReferenceDb)),
            ("lowest_SNR-0.1nm", Rounded(metrics.LowestGsnrDb + metrics.ToReferenceDb)),
            ("biggest_SNR-0.1nm", Rounded(metrics.HighestGsnrDb + metrics.ToReferenceDb)),
            ("PDL_penalty", Rounded(metrics.PdlPenaltyDb)),
            ("CD_penalty", Rounded(metrics.CdPenaltyDb)),
            ("PMD_penalty", Rounded(metrics.PmdPenaltyDb)),
            ("reference_power", Math.Round(Math.Pow(10, metrics.ReferencePowerDbm / 10) / 1000, 15)),
            ("path_bandwidth", Math.Round(gbps * 1e9)),
        ];
        json.Rows(key, rows, row =>
        {
            json.Text("metric-type", row.Type);
            if (row.Value is null or double.PositiveInfinity)
                json.Text("accumulative-value", row.Value is null ? "not evaluated" : "Infinity");
            else
                json.Number("accumulative-value", row.Value);
        });
    }

    /// <summary>GNPy's CSV writer finds the two ends by their places in this list, so nothing may come before or after them.</summary>
    private static IEnumerable<Action> RouteObjects(JsonLayout json, ImmutableArray<PathSegment> segments)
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

        void Sender(string key, Signal signal) => Pair(key, ("transponder-type", signal.Part.Name), ("transponder-mode", signal.Mode.Name));

        foreach ((int number, PathSegment segment) in segments.Index())
        {
            // A regenerator is one hop, which is listed with the lightpath that leaves it.
            int listed = number == segments.Length - 1 ? segment.Uids.Count : segment.Uids.Count - 1;
            foreach ((int index, string uid) in segment.Uids.Take(listed).Index())
            {
                yield return () => Pair("num-unnum-hop", ("node-id", uid), ("link-tp-id", uid));
                if (segment.Channel is { } channel)
                    yield return () => json.List("label-hop", [channel], Label, oneLine: true);
                if (index == 0)
                    yield return () => Sender(number == 0 ? "transponder" : "regenerator", segment.Signal);
            }
        }

        yield return () => Sender("transponder", segments[^1].Signal);
    }
}
