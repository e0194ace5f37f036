using Lumehop.Model;

namespace Lumehop.Physics.Coherent;

/// <summary>The choices of model that hold in every fibre. The default is total power, no Raman transfer and analytic NLI.</summary>
internal readonly record struct FibreEffects(NliPower Power, RamanTransfer Raman, NliForm Form)
{
    public static FibreEffects Of(CoherentEquipment equipment)
    {
        FibreEffects usual = equipment.NeedsRaman ? new(default, RamanTransfer.On, NliForm.Profile) : default;
        return new(equipment.NliPower, equipment.RamanTransfer ?? usual.Raman, equipment.NliForm ?? usual.Form);
    }
}
