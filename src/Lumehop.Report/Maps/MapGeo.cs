namespace Lumehop.Report.Maps;

/// <summary>Longitude is Lon0 + x × LonPerX, and latitude Lat0 + y × LatPerY. East of the date line, longitude passes 180.</summary>
internal sealed record MapGeo(double Lon0, double LonPerX, double Lat0, double LatPerY);
