namespace Lumehop.Model;

/// <summary>A lightpath of a live carrier that a plan runs in a faster mode, on the same part, route and slots.</summary>
/// <param name="Number">Its place in the connection, from 1.</param>
public sealed record RaisedLightpath(string ConnectionId, ConnectionRole Role, int Number, string FromMode, string ToMode);
