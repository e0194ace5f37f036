namespace Lumehop.Workbench;

internal static class WorkbenchLimits
{
    public const int UploadMegabytes = 64;
    public const int JsonMegabytes = 4;
    public const int FilesInScenario = 40;
    public const int Scenarios = 200;
    public const int UndoSteps = 100;
    public const int NameLength = 100;
}
