namespace Scoreline.Exchange.Tests.Harness;

/// <summary>Small PMML cards over the numbers x and y, the text t and the boolean b.</summary>
internal static class Handwritten
{
    /// <summary>A card that uses nearly everything that the import supports.</summary>
    public static string Rich { get; } = CardOf(
        """
        <Characteristic name="pair" baselineScore="7.25" reasonCode="R1">
          <Attribute partialScore="1.1" reasonCode="R2"><CompoundPredicate booleanOperator="xor">
            <SimplePredicate field="x" operator="greaterThan" value="2"/><SimplePredicate field="b" operator="equal" value="true"/>
          </CompoundPredicate></Attribute>
          <Attribute partialScore="3.3"><CompoundPredicate booleanOperator="surrogate">
            <SimplePredicate field="y" operator="lessOrEqual" value="0.1"/><SimplePredicate field="t" operator="notEqual" value="it's"/>
          </CompoundPredicate></Attribute>
          <Attribute partialScore="9.7"><True/></Attribute>
        </Characteristic>
        <Characteristic name="band" baselineScore="5" reasonCode="R2">
          <Attribute partialScore="0.2"><SimpleSetPredicate field="size" booleanOperator="isIn">
            <Array type="string">low "not known"</Array>
          </SimpleSetPredicate></Attribute>
          <Attribute><SimplePredicate field="ratio" operator="greaterThan" value="1"/>
            <ComplexPartialScore><Apply function="min">
              <Apply function="sqrt"><FieldRef field="ratio"/></Apply><Constant>7</Constant>
            </Apply></ComplexPartialScore>
          </Attribute>
          <Attribute partialScore="5"><SimpleSetPredicate field="t" booleanOperator="isNotIn">
            <Array type="string">"say \"no\"" a</Array>
          </SimpleSetPredicate></Attribute>
        </Characteristic>
        <Characteristic name="sum" baselineScore="2" reasonCode="R3"><Attribute><True/><ComplexPartialScore>
          <Apply function="if">
            <Apply function="isIn" mapMissingTo="false"><FieldRef field="t"/><Constant>a</Constant><Constant>it's</Constant></Apply>
            <Apply function="/"><Constant dataType="integer">7</Constant><Constant dataType="integer">2</Constant></Apply>
            <Apply function="round"><Apply function="avg"><FieldRef field="x"/><FieldRef field="y" mapMissingTo="4"/></Apply></Apply>
          </Apply>
        </ComplexPartialScore></Attribute></Characteristic>
        """,
        derived: """
        <DerivedField name="ratio" optype="continuous" dataType="double">
          <Apply function="/"><FieldRef field="x"/><FieldRef field="y"/></Apply>
        </DerivedField>
        <DerivedField name="size" optype="categorical" dataType="string"><Discretize field="x" mapMissingTo="not known" defaultValue="high">
          <DiscretizeBin binValue="low"><Interval closure="openClosed" rightMargin="0"/></DiscretizeBin>
        </Discretize></DerivedField>
        """);

    /// <summary>Every combination of a few values of each field.</summary>
    public static Row[] Grid { get; } =
    [
        .. from x in new object?[] { null, -1, 0, 0.3, 2.0, 2.5, 900 }
           from y in new object?[] { null, 0, 0.1, 0.7, -3 }
           from t in new object?[] { null, "a", " A", "it's", "say \"no\"", "other", "na" }
           from b in new object?[] { null, 0, 1 }
           select new Row(("x", x), ("y", y), ("t", t), ("b", b)),
    ];

    public static string CardOf(
        string characteristics, string model = "", string derived = "", string x = "", string xValues = "", string t = "",
        string tValues = "") => $"""
        <PMML xmlns="http://www.dmg.org/PMML-4_3" version="4.3"><Header/>
          <DataDictionary>
            <DataField name="x" optype="continuous" dataType="double">{xValues}</DataField>
            <DataField name="y" optype="continuous" dataType="double"/>
            <DataField name="t" optype="ordinal" dataType="string">{tValues}</DataField>
            <DataField name="b" optype="categorical" dataType="boolean"/>
            <DataField name="day" optype="ordinal" dataType="date"/>
          </DataDictionary>
          <Scorecard functionName="regression" {model}>
            <MiningSchema>
              <MiningField name="x" {x}/><MiningField name="y"/><MiningField name="t" {t}/>
              <MiningField name="b"/><MiningField name="day"/>
            </MiningSchema>
            <LocalTransformations>{derived}</LocalTransformations>
            <Characteristics>{characteristics}</Characteristics>
          </Scorecard>
        </PMML>
        """;

    /// <summary>One point when the predicate is true, and otherwise none.</summary>
    public static string Test(string predicate) => $"""
        <Characteristic name="c" baselineScore="1" reasonCode="R">
          <Attribute partialScore="1">{predicate}</Attribute><Attribute partialScore="0"><True/></Attribute>
        </Characteristic>
        """;

    public static string Computed(string expression) => $"""
        <Characteristic name="c" baselineScore="1" reasonCode="R">
          <Attribute><True/><ComplexPartialScore>{expression}</ComplexPartialScore></Attribute>
        </Characteristic>
        """;

    public static string Simple(string field, string comparison, string value = "") =>
        $"""<SimplePredicate field="{field}" operator="{comparison}" value="{value}"/>""";
}
