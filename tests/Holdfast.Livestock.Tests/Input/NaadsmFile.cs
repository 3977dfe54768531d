namespace Holdfast.Livestock.Tests.Input;

/// <summary>Pieces of NAADSM's XML parameters.</summary>
internal static class NaadsmFile
{
    /// <summary>The blocks start on line 4, after one that does nothing but name the two types.</summary>
    public static string Scenario(string blocks) => $"""
        <naadsm:disease-simulation xmlns:naadsm="http://www.naadsm.org/schema">
        <num-runs>3</num-runs><num-days>9</num-days>
        <models><conflict-resolver/><quarantine-model production-type="Cattle, Swine"/>
        {blocks}
        </models>
        </naadsm:disease-simulation>
        """;

    /// <summary>Has a unit with a prefix that is never declared, as in NAADSM's own exports.</summary>
    public static string Quantity(string name, string value) =>
        $"<{name}><value>{value}</value><units><xdf:unit>km</xdf:unit></units></{name}>";

    public static string Point(string name, int value) => $"<{name}><point>{value}</point><units/></{name}>";

    public static string Constant(string name, string y) => $"<{name}><value>0</value><value>{y}</value></{name}>";

    public static string Vaccine(string distribution) =>
        $"<vaccine-model>{Quantity("delay", "0")}<immunity-period>{distribution}</immunity-period></vaccine-model>";

    public static string Resources(string more) => $"""
        <resources-and-implementation-of-controls-model>
          {Quantity("destruction-program-delay", "2")}
          {Constant("destruction-capacity", "5")}{Constant("vaccination-capacity", "6")}{more}
        </resources-and-implementation-of-controls-model>
        """;
}
