namespace FlowShop;

/// <summary>How strong a <see cref="Guarantee"/> is.</summary>
public enum GuaranteeKind
{
    /// <summary>It holds for every answer. The host rejects an answer that breaks it.</summary>
    WorstCase,

    /// <summary>It holds for the mean over random draws, as shops grow large. One answer may break it.</summary>
    AsymptoticExpectation,
}
