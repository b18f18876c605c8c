namespace Yang.Gnmi;

/// <summary>When a target sends the values of a subscription.</summary>
public enum GnmiMode
{
    /// <summary>All at first, and then each one when it changes.</summary>
    OnChange,

    /// <summary>All of them at each interval.</summary>
    Sample,

    /// <summary>On change or by samples, as the target finds best for each value.</summary>
    TargetDefined,

    /// <summary>All of them once.</summary>
    Once,

    /// <summary>All of them each time that the enumeration asks for more.</summary>
    Poll,
}
