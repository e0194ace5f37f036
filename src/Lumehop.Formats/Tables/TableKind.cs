namespace Lumehop.Formats.Tables;

internal enum TableKind
{
    Links,
    Nodes,
    Traffic,
    Regenerators,
    Transceivers,
    Stock,
    Circuits,
    Candidates,
    Columns,
}
