using System.Globalization;
using Lumehop.Formats.Networks;
using Lumehop.Model;

namespace Lumehop.Formats.MinRwa;

/// <summary>
/// Reads the files of the min-RWA benchmarks. A .net has "nodes arcs" and then an arc a line; a .trf has the number of
/// requests and then a one-way lightpath a line.
/// </summary>
internal sealed class MinRwaReader(DraftBuilder builder)
{
    private (int Line, long Entries, long? Nodes)? _header;
    private int _entries;

    public static NetworkDraft Read(string path, byte[] bytes, Diagnostics diagnostics) =>
        new MinRwaReader(new DraftBuilder(path, NetworkFormat.MinRwa, diagnostics)).ReadFile(InputFile.Decode(path, bytes));

    private static string KeyOf(long node) => node.ToString(CultureInfo.InvariantCulture);

    private static long? Whole(ReadOnlySpan<char> text)
    {
        if (text.IsEmpty || text.ContainsAnyExceptInRange('0', '9'))
            return null;

        // Digits that overflow are still a count past every limit.
        return long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long value) ? value : long.MaxValue;
    }

    private static (long First, long Second)? Pair(ReadOnlySpan<char> line)
    {
        int gap = line.IndexOfAny(' ', '\t');
        if (gap <= 0)
            return null;
        return Whole(line[..gap]) is { } first && Whole(line[gap..].TrimStart()) is { } second ? (first, second) : null;
    }

    private NetworkDraft ReadFile(string text)
    {
        int number = 0;
        foreach (ReadOnlySpan<char> raw in text.AsSpan().EnumerateLines())
        {
            number++;
            ReadOnlySpan<char> line = raw.Trim();
            if (line.IsEmpty)
                continue;
            if (_header is { } header)
                ReadEntry(line, number, header.Nodes);
            else
                ReadHeader(line, number);
        }

        if (_header is (int headerLine, long stated, var nodes) && stated != _entries)
        {
            string things = nodes is null ? "requests" : "arcs";
            string cause = FormattableString.Invariant($"The header counts {stated} {things}, but the file has {_entries}.");
            builder.Error(headerLine, cause, "Check that the file is complete, or correct the count.");
        }

        return builder.Finish();
    }

    private void ReadHeader(ReadOnlySpan<char> line, int number)
    {
        if (Whole(line) is { } requests)
        {
            builder.RequireAtMost(requests, Limits.Connections, "demands", number);
            _header = (number, requests, null);
        }
        else if (Pair(line) is (long nodes, long arcs))
        {
            builder.RequireAtMost(nodes, Limits.Nodes, "nodes", number);
            builder.RequireAtMost(arcs, DraftBuilder.MostArcs, "arcs", number);
            _header = (number, arcs, nodes);
            for (int node = 0; node < nodes; node++)
                builder.AddNode(new DraftNode(KeyOf(node), number));
        }
        else if (line.StartsWith('*'))
        {
            throw new InputException(builder.Draft.File, number, "The file seems to be a Pajek network.", "Export it as GraphML or GML.");
        }
        else
        {
            const string Cure = "Start a .net with the numbers of nodes and arcs, and a .trf with the number of requests.";
            throw new InputException(builder.Draft.File, number, $"'{Excerpt.Of(line)}' is not a min-RWA header.", Cure);
        }
    }

    private void ReadEntry(ReadOnlySpan<char> line, int number, long? nodes)
    {
        _entries++;
        if (Pair(line) is not (long from, long to))
            builder.Error(number, $"'{Excerpt.Of(line)}' is not two node numbers.", "Give two whole numbers, counted from 0.");
        else if (nodes is null)
            builder.AddDemand(new DraftDemand(KeyOf(from), KeyOf(to), Volume: 1, number));
        else if (Math.Max(from, to) >= nodes)
            ReportUnknownNode(Math.Max(from, to), nodes.Value, number);
        else
            builder.AddLink(new DraftLink(builder.Draft.Nodes[(int)from].Key, builder.Draft.Nodes[(int)to].Key, number) { OneWay = true });
    }

    private void ReportUnknownNode(long node, long nodes, int line)
    {
        string cause = FormattableString.Invariant($"Node {node} is not among the {nodes} that the header counts.");
        builder.Error(line, cause, "Number the nodes from 0, or correct the header.");
    }
}
