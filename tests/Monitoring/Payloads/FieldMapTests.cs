using ServerlessPond.Monitoring.Payloads;

namespace ServerlessPond.Monitoring.Tests.Payloads;

public class FieldMapTests
{
    [Theory]
    [InlineData("""{"DissolvedOxygen":6.1,"pH_value":7.5,"water_temp":27}""", "do=6.1 ph=7.5 temp=27")]
    [InlineData("""{"do_sat":80,"temp_f":77,"sal_ppt":12}""", "do=80% temp=25 salinity=12")]
    [InlineData("""{"oxygen_ug_l":6100,"temp_k":298.15}""", "do=6.1 temp=25")]
    [InlineData("""{"sensors":{"oxigeno":6.1,"temperatura":27}}""", "do=6.1 temp=27")]
    [InlineData("""{"oxygen_saturation":80,"oxygen":6.1}""", "do=6.1")]
    [InlineData("""{"do":null,"doPercent":80,"temp":null,"tempF":77}""", "do=80% temp=25")]
    [InlineData("""{"temperature":31,"temp":27}""", "temp=27")]
    [InlineData("""{"DO1":6.1,"DO2":0}""", "do=6.1")]
    [InlineData("""{"DO1":1.0}""", "do=1")]
    [InlineData("""{"temp1":-127,"temp2":27}""", "temp=27")]
    public void Usual_names_and_their_units_need_no_map(string body, string readings) =>
        Assert.Equal(readings, Payload.Read(body).Describe());

    [Theory]
    [InlineData("""{"air_temp":33}""")]
    [InlineData("""{"cpu":{"temp":45}}""")]
    [InlineData("""{"config":{"do":3}}""")]
    [InlineData("""{"do_relay":1}""")]
    [InlineData("""{"do_min":3}""")]
    [InlineData("""{"do_t":27}""")]
    [InlineData("""{"ph_mv":12}""")]
    [InlineData("""{"oxygen":{"value":18,"unit":"kPa"}}""")]
    [InlineData("""{"DI1":0,"DO1":1}""")]
    [InlineData("""{"DO1":1}""")]
    [InlineData("""{"do_1":"0","DO-2":"ON","DO3":false}""")]
    [InlineData("""{"DO1":{"value":0}}""")]
    [InlineData("""{"delta_do":0.4,"ph_buffer":7,"salinity_ms_cm":30}""")]
    [InlineData("""{"forecast":[{"time":1773468000,"do":2}]}""")]
    public void A_name_that_only_resembles_a_variables_is_ignored_and_named(string body)
    {
        var content = Payload.Read(body);

        Assert.Empty(content.Readings);
        Assert.NotEmpty(content.Ignored);
    }

    [Theory]
    [InlineData(""" "do":{"from":"A.b.1","scale":0.01} """, """{"a":{"B":[1,612]}}""", "do=6.12")]
    [InlineData(""" "do":{"from":"ma","scale":1.25,"add":-5} """, """{"ma":8}""", "do=5")]
    [InlineData(""" "do":{"unit":"fraction"} """, """{"doPercent":0.82}""", "do=82%")]
    [InlineData(""" "do":{"unit":"%"} """, """{"do":38}""", "do=38%")]
    [InlineData(""" "do":{"missing":0} """, """{"do":0,"temp":27}""", "temp=27")]
    [InlineData(""" "temp":{"ignore":true} """, """{"do":6,"temp":35}""", "do=6")]
    [InlineData(""" "temp":{"from":"ph"} """, """{"ph":27}""", "temp=27")]
    [InlineData(""" "do":{"from":"east_do_percent"} """, """{"east_do_percent":38}""", "do=38%")]
    [InlineData(""" "time":"at" """, """{"at":1773468000,"do":6}""", "06:00 do=6")]
    public void A_rule_says_where_a_value_is_and_how_to_convert_it(string fields, string body, string readings)
    {
        var content = Payload.Read(body, $"\"fields\":{{{fields}}}");

        Assert.Equal(readings, content.Describe());
        Assert.Null(content.Problem);
        Assert.All(content.Readings, reading => Assert.Null(reading.Doubt));
    }

    [Theory]
    [InlineData("uint8", "A", "FF", 255)]
    [InlineData("int8", "A", "FF", -1)]
    [InlineData("int16", "AB", "FF38", -200)]
    [InlineData("uint16", "BA", "38FF", 65336)]
    [InlineData("int32", "CDAB", "00010100", 16777217)]
    [InlineData("uint32", "ABCD", "FFFFFFFF", 4294967295)]
    [InlineData("float32", "ABCD", "40651EB8", 3.58)]
    [InlineData("float32", "BADC", "6540B81E", 3.58)]
    [InlineData("float32", "DCBA", "B81E6540", 3.58)]
    public void Bytes_are_read_in_any_type_and_order(string type, string order, string hex, double value)
    {
        var settings = $$""" "fields":{"light":{"byte":1,"type":"{{type}}","order":"{{order}}"} } """;

        var content = Payload.Read(LinkMessages.OfRegisters(Convert.FromHexString($"00{hex}")), settings);

        Assert.Equal(value, Assert.Single(content.Readings).Values.Light);
    }

    [Theory]
    [InlineData("renke-ldo", "3F40000040C8000041C80000", "do=75% temp=25")]
    [InlineData("dfrobot-sen0680", "3F40000040C8000041C80000", "do=75% temp=25")]
    [InlineData("yosemitech-y504", "0000C8410000403F00000000", "do=75% temp=25")]
    [InlineData("supmea-do7013", "00FB027102EF", "do=75.1% temp=25.1")]
    [InlineData("renke-ldo", "7FC000007FC0000041C80000", "temp=25")]
    public void A_Modbus_preset_takes_saturation_and_temperature(string preset, string hex, string readings)
    {
        var body = LinkMessages.OfRegisters(Convert.FromHexString(hex));

        Assert.Equal(readings, Payload.Read(body, $"\"preset\":\"{preset}\"").Describe());
    }

    [Theory]
    [InlineData("thingspeak", "field1=6.1&field2=7.5&field3=27&field4=9", "do=6.1 ph=7.5 temp=27")]
    [InlineData("dragino-wqs", """{"dissolved_oxygen":6.1,"temp_DS18B20":"327.60"}""", "do=6.1")]
    [InlineData("decentlab-optod", """{"oxygen_concentration":{"value":6.1,"unit":"ppm"}}""", "do=6.1")]
    [InlineData("sensecap-s210x", """{"messages":[{"measurementId":4109,"measurementValue":6.1}]}""", "do=6.1")]
    public void A_preset_finds_its_devices_fields(string preset, string body, string readings) =>
        Assert.Equal(readings, Payload.Read(body, $"\"preset\":\"{preset}\"").Describe());

    [Fact]
    public void A_rule_with_no_place_amends_the_presets_and_one_with_a_place_replaces_it()
    {
        const string Settings = """
            "preset":"milesight-uc502","fields":{"do":{"scale":0.01},"temp":{"from":"modbus_chn_3"}}
            """;

        var content = Payload.Read("""{"modbus_chn_1":612,"modbus_chn_2":80,"modbus_chn_3":27}""", Settings);

        Assert.Equal("do=6.12 temp=27", content.Describe());
        Assert.Equal(["modbus_chn_2"], content.Ignored);
    }

    [Fact]
    public void Bytes_are_read_only_on_their_own_port_and_only_if_there_are_enough()
    {
        const string Preset = """ "preset":"dragino-rs485-ln" """;
        var bytes = Convert.ToBase64String(Convert.FromHexString("013F40000040C8000041C80000"));

        var onItsPort = Payload.Read(Specimen.ThingsStack("null", bytes: bytes), Preset);
        var onAnother = Payload.Read(Specimen.ThingsStack("null", port: 5, bytes: bytes), Preset);
        var tooShort = Payload.Read(Specimen.ThingsStack("null", bytes: "AQ=="), Preset);

        Assert.Equal("06:00 do=75% temp=25", onItsPort.Describe());
        Assert.True(onAnother.IsRoutine);
        Assert.Equal("", tooShort.Describe());
        Assert.Equal("Its payload has 1 byte, and 'do' needs 5.", tooShort.Problem);
    }

    [Theory]
    [InlineData("""{"doPercent":0.82,"temp":27}""", "do=0.82% temp=27", "may be a fraction")]
    [InlineData("""{"do":0,"temp":27}""", "do=0 temp=27", "do: exactly 0 may be a failed poll")]
    [InlineData("""{"do":6,"temp":0}""", "do=6 temp=0", "temp: exactly 0 may be a failed poll")]
    [InlineData("""{"oxygen1":6.1,"oxygen2":2.4}""", "do=2.4", "the lowest was taken")]
    [InlineData("""{"do":6.1,"dissolved_oxygen":2.4}""", "do=2.4", "the lowest was taken")]
    [InlineData("""{"do":7,"do_sat":15,"temp":28}""", "do=15% temp=28", "the lowest was taken")]
    [InlineData("""{"do":1.2,"doPercent":90}""", "do=1.2", "the lowest was taken")]
    [InlineData("""{"do":7,"doPercent":0}""", "do=7", "several fields hold oxygen")]
    public void What_a_mistake_in_setting_up_would_give_is_doubted_and_still_counts(
        string body,
        string readings,
        string doubt
    )
    {
        var content = Payload.Read(body);

        Assert.Equal(readings, content.Describe());
        Assert.Contains(doubt, Assert.Single(content.Readings).Doubt, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("""{"do":6.2,"do_sat":80,"temp":28}""", "do=6.2 temp=28")]
    [InlineData("""{"do":5.1,"do_sat":80,"temp":28,"salinity":35}""", "do=5.1 temp=28 salinity=35")]
    [InlineData("""{"do":6.2,"do_sat":0.8,"temp":28}""", "do=6.2 temp=28")]
    [InlineData("""{"do":11.5,"do_sat":90}""", "do=11.5")]
    [InlineData("""{"do":6.2,"do_compensated":5.1}""", "do=6.2")]
    public void Two_measures_of_the_same_oxygen_raise_no_doubt(string body, string readings)
    {
        var content = Payload.Read(body);

        Assert.Equal(readings, content.Describe());
        Assert.Null(Assert.Single(content.Readings).Doubt);
    }
}
