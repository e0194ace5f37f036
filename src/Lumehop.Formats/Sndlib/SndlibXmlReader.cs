using Lumehop.Formats.Networks;
using Lumehop.Formats.Xml;

namespace Lumehop.Formats.Sndlib;

/// <summary>Reads SNDlib's XML, which says the same as its native text.</summary>
internal sealed class SndlibXmlReader(XmlCursor xml, DraftBuilder builder)
{
    /// <summary>Net2Plan's root is a network too, but has no namespace, and whole numbers for versions.</summary>
    public static bool Owns(XmlCursor root) =>
        root.Namespace.Contains("sndlib", StringComparison.OrdinalIgnoreCase) || root.Attribute("version") == "1.0";

    public static NetworkDraft Read(XmlCursor root, Diagnostics diagnostics) =>
        new SndlibXmlReader(root, new DraftBuilder(root.Path, NetworkFormat.Sndlib, diagnostics)).ReadFile();

    private NetworkDraft ReadFile()
    {
        foreach (string child in xml.Children())
        {
            if (child == "networkStructure")
                ReadStructure();
            else if (child == "demands")
                ReadEach("demand", ReadDemand);
        }

        OppositeLinks.MergeIfListedBothWays(builder);
        return builder.Finish();
    }

    private void ReadStructure()
    {
        foreach (string child in xml.Children())
        {
            bool inPixels = xml.Attribute("coordinatesType") == "pixel";
            if (child == "nodes")
                ReadEach("node", () => ReadNode(inPixels));
            else if (child == "links")
                ReadEach("link", ReadLink);
        }
    }

    private void ReadEach(string name, Action read)
    {
        foreach (string child in xml.Children())
        {
            if (child == name)
                read();
        }
    }

    private void ReadNode(bool inPixels)
    {
        (int line, string? id) = (xml.Line, xml.Required("id", builder.Diagnostics));
        (double? x, double? y) = (null, null);
        ReadEach("coordinates", () =>
        {
            if (!inPixels && Texts("x", "y") is [string xText, string yText])
                (x, y) = (builder.Finite(xText, "x", line), builder.Finite(yText, "y", line));
        });
        if (id is not null)
            builder.AddNode(new DraftNode(id, line) { Name = id }, x, y);
    }

    private void ReadLink()
    {
        (int line, string? id) = (xml.Line, OptionalId());
        if (Texts("source", "target") is [string from, string to])
            builder.AddLink(new DraftLink(from, to, line) { Id = id });
    }

    private void ReadDemand()
    {
        (int line, string? id) = (xml.Line, OptionalId());
        if (Texts("source", "target", "demandValue") is [string from, string to, string volume])
            builder.AddDemand(new DraftDemand(from, to, builder.NotNegative(volume, "demandValue", line), line) { Id = id });
    }

    private string? OptionalId() => xml.Attribute("id")?.Trim() is { Length: > 0 } id ? id : null;

    /// <summary>The text of each named child of the current element. A missing one is null, and is recorded as an error.</summary>
    private string?[] Texts(params ReadOnlySpan<string> names)
    {
        (int line, string parent) = (xml.Line, xml.Name);
        string?[] texts = new string?[names.Length];
        foreach (string child in xml.Children())
        {
            if (names.IndexOf(child) is not (>= 0 and var index))
                continue;
            if (texts[index] is not null)
                builder.Error(xml.Line, $"<{parent}> has <{child}> twice.", "Keep one of the two.");
            texts[index] = xml.Text() is { Length: > 0 } text ? text : null;
        }

        for (int index = 0; index < names.Length; index++)
        {
            if (texts[index] is null)
                builder.Error(line, $"<{parent}> has no <{names[index]}>.", "Add it.");
        }

        return texts;
    }
}
