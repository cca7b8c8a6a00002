using static ServerlessPond.Loggers.Tests.Sample;

namespace ServerlessPond.Loggers.Tests.Columns;

public class LongTableTests
{
    [Theory]
    [InlineData(
        "entity_id,state,last_changed\nsensor.koi_oxygen,3,2026-01-30 05:00\n"
            + "sensor.koi_oxygen,unavailable,2026-01-30 06:00\nsensor.koi_oxygen_battery,88,2026-01-30 05:00\n"
            + "sensor.koi_temperature,26,2026-01-30 05:00\nsensor.hall_temperature,19,2026-01-30 05:00\n"
            + "switch.pump,on,2026-01-30 05:00",
        "01-30 05:00 3//26"
    )]
    [InlineData(
        "#datatype,string,dateTime:RFC3339,dateTime:RFC3339,double,string,string\n"
            + ",result,_start,_time,_value,_field,_measurement\n"
            + ",,2026-01-01T00:00:00Z,2026-01-30 05:00,3,value,oxygen\n"
            + ",,2026-01-01T00:00:00Z,2026-01-30 06:00,8,value,ph",
        "01-30 05:00 3; 01-30 06:00 /8"
    )]
    [InlineData(
        "Fecha;Parámetro;Resultado;Unidad\n2026-01-30 05:00;Oxígeno disuelto;3,5;mg/L\n"
            + "2026-01-30 05:00;T°;26;\n2026-01-30 05:00;Zinc;9;mg/L",
        "01-30 05:00 3.5//26"
    )]
    [InlineData(
        "Time,Parameter,Value,Unit\n2026-01-30 05:00,DO,3,mg/L\n2026-01-30 05:00,Temperature,26,mg/L\n"
            + "2026-01-30 05:00,pH,-50,mV",
        "01-30 05:00 3//26"
    )]
    [InlineData(
        "Time,Parameter,Value\n2026-01-30 05:00,DO,3\n,T,26\n,pH,8\n2026-01-30 06:00,Dissolved Oxygen,4\n,T,27",
        "01-30 05:00 3/8/26; 01-30 06:00 4//27"
    )]
    [InlineData("Time,What,How much\n2026-01-30 05:00,DO,3\n2026-01-30 05:00,pH,8", "01-30 05:00 3/8")]
    [InlineData(
        "Time,Parameter,Value,Unit\n2026-01-30 05:00,DO,3,mg/L\n2026-01-30 06:00,DO,40,%\n"
            + "2026-01-30 05:00,Temp,77,°F",
        "01-30 05:00 3//25"
    )]
    [InlineData("Date,Parameter,06:00,16:00\n2026-01-30,DO,3,9\n2026-01-30,pH,7,8", "01-30 06:00 3/7; 01-30 16:00 9/8")]
    [InlineData(
        "Time,Sample ID,Parameter,Value\n2026-01-30 05:00,S1,DO,3\n2026-01-30 05:00,S1,pH,8\n"
            + "2026-01-30 06:00,S2,DO,4",
        "01-30 05:00 3/8; 01-30 06:00 4"
    )]
    [InlineData(
        "Time,Medium,Parameter,Value\n2026-01-30 05:00,Water,DO,3\n2026-01-30 05:00,Air,Temperature,11\n"
            + "2026-01-30 05:00,Water,Temperature,26",
        "01-30 05:00 3//26"
    )]
    [InlineData(
        "_time,_value,_field,_measurement\n2026-01-30 05:00,3,do,outdoor_pond\n"
            + "2026-01-30 05:00,26,temperature,outdoor_pond",
        "01-30 05:00 3//26"
    )]
    [InlineData(
        "Time,Parameter,Value,Unit\n2026-01-30 05:00,DO,3,mg/L\n2026-01-30 05:00,Salinity,30,mS/cm",
        "01-30 05:00 3"
    )]
    public void A_row_for_each_parameter_is_read(string text, string expected) =>
        Assert.Equal(expected, Read(text).Brief());

    [Fact]
    public void A_temperature_of_the_air_is_skipped_under_a_name_that_can_choose_it()
    {
        const string Text = """
            _time,_value,_field,_measurement
            2026-01-30 05:00,3,do,water
            2026-01-30 05:00,11,temperature,air
            """;

        var result = Read(Text);

        Assert.Equal("01-30 05:00 3", result.Brief());
        Assert.Equal("another parameter, \"air temperature\"", Assert.Single(result.Report.Skipped).Reason);
        Assert.Equal("01-30 05:00 3//11", Read(Text, "column=temp=air temperature").Brief());
    }

    [Theory]
    [InlineData(
        "entity_id,state,last_changed\nsensor.east_do,3,2026-01-30 05:00\n"
            + "sensor.west_do,4,2026-01-30 05:00\nsensor.east_temp,26,2026-01-30 05:00\n"
            + "sensor.west_temp,27,2026-01-30 05:00",
        "do=sensor.east_do|do=sensor.west_do",
        "05:00 4//27"
    )]
    [InlineData(
        "entity_id,state,last_changed\nsensor.east_do,3,2026-01-30 05:00\n"
            + "sensor.west_do,4,2026-01-30 05:00\nsensor.east_temp,26,2026-01-30 05:00",
        "do=sensor.east_do|do=sensor.west_do",
        "05:00 4"
    )]
    [InlineData(
        "entity_id,state,last_changed\nsensor.pond_1_do,3,2026-01-30 05:00\n"
            + "sensor.pond_2_do,4,2026-01-30 05:00\nsensor.water_temp,26,2026-01-30 05:00",
        "Pond 1|Pond 2",
        "05:00 4//26"
    )]
    [InlineData(
        "Time,Sample ID,Parameter,Value\n2026-01-30 05:00,K1,DO,3\n2026-01-30 05:00,K1,Temp,26\n"
            + "2026-01-30 05:00,K2,DO,4\n2026-01-30 05:00,K2,Temp,27",
        "K1|K2",
        "05:00 4//27"
    )]
    [InlineData(
        "Time,Parameter,Pond 1,Pond 2\n2026-01-30 05:00,DO,3,4\n2026-01-30 05:00,Temp,26,27",
        "Pond 1|Pond 2",
        "05:00 4//27"
    )]
    [InlineData(
        "_time,_value,_field,host\n2026-01-30 05:00,3,do,pi1\n2026-01-30 05:00,4,do,pi2\n"
            + "2026-01-30 06:00,5,do,pi1\n2026-01-30 06:00,6,do,pi2",
        "pi1|pi2|all",
        "06:00 6"
    )]
    [InlineData("Time,Parameter,Meter,Kit\n2026-01-30 05:00,DO,3,4", "value=Meter|value=Kit", "05:00 4")]
    public void Several_series_are_a_question_whose_answer_picks_one(string text, string choices, string lastReading)
    {
        var question = Question(() => Read(text));
        var answered = Read(text, $"{question.Option}={question.Choices[1]}");

        Assert.Equal(choices, string.Join('|', question.Choices));
        Assert.EndsWith(lastReading, answered.Brief());
    }

    [Fact]
    public void An_export_that_starts_with_other_parameters_is_read()
    {
        var others = string.Concat(Enumerable.Repeat("light.aisle,on,2026-01-30 04:00\n", 500));

        var result = Read($"entity_id,state,last_changed\n{others}sensor.do,3,2026-01-30 05:00");

        Assert.Equal("01-30 05:00 3", result.Brief());
        Assert.Equal(500, result.Report.RowsSkipped);
    }

    [Fact]
    public void Unknown_parameters_are_refused_with_advice_that_works()
    {
        const string Text = "Time,Parameter,Value\n2026-01-30 05:00,Hewa,3\n2026-01-30 05:00,Joto,26";

        var named = Read(Text, "column=do=Hewa");

        Assert.Contains("among \"Hewa\", \"Joto\"", Refusal(() => Read(Text)));
        Assert.Equal("01-30 05:00 3", named.Brief());
        Assert.Equal("another parameter, \"Joto\"", Assert.Single(named.Report.Skipped).Reason);
        Assert.Equal(["Hewa", "Joto", "all"], Question(() => Read(Text, "column=do=Value")).Choices);
    }
}
