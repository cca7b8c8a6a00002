namespace ServerlessPond.Monitoring.Vocabulary;

/// <summary>
/// What the variables are called, as terms to look for in a <see cref="FoldedText"/>. The five-digit numbers are the
/// US Geological Survey's parameter codes.
/// </summary>
public static class VariableTerms
{
    public static readonly string[] Oxygen = Terms.Parse(
        " do | odo | rdo | ldo | hdo | od | o2 | do2 | po2 | ox | oxy|oxyg|oxig| doxy| domg| doppm| doconc",
        " dosat| dopct| doper| odomg| odosat|dissolvedo|disso2|ossig|sauerst|zuurstof| tlen|kyslik|kisik",
        "kiseonik|oksig|oksij|oksyg| syre| ilt | happi| oxi |кислород|кисень|οξυγ|溶解氧|溶氧|氧气|酸素|산소",
        "ออกซิเจน|ऑक्सीजन|অক্সিজেন|ఆక్సిజన్|كسجين|חמצן| 00300 "
    );

    public static readonly string[] Ph = Terms.Parse(
        " ph | phwert| phvalue| phlevel| рн |酸碱|酸鹼|พีเอช|पीएच| 00400 "
    );

    public static readonly string[] Temperature = Terms.Parse(
        "temp |temperat| tempc | tempf | tempe |tmp | wtr | twater| sst |teplot|lampotila|homerseklet| suhu",
        "nhiệt|nhiet|sicakl|темп|θερμοκρ|水温|温度|水溫|溫度|수온|온도|อุณหภูมิ|तापमान|তাপমাত্রা|ఉష్ణోగ్రత|حرار",
        "טמפרטור| 00010 "
    );

    public static readonly string[] Salinity = Terms.Parse(
        " sal |salin| salz| salt|zoutgeh|zasol|tuzlu|suolai| mặn | do man |солен|солон|αλατ|盐度|鹽度|塩分|염분",
        "염도|ความเค็ม|लवणता|ملوح| psu | pss | 00480 "
    );

    public static readonly string[] Light = Terms.Parse(
        " light |sunlight| par |totpar| lux | lum ft|solar|irradi|radiat|radiac| ppfd| licht|strahlung|lumiere",
        "luminos| luz | w m 2 |освещ|光照|照度|日射|조도"
    );

    /// <summary>These mark a column that is about a measurement, or that holds a probe's raw signal.</summary>
    public static readonly string[] NotMeasured = Terms.Parse(
        " flag| qc | qf | qaqc | qualifier| cd | status| alarm| alert| setpoint| set point| threshold| limit",
        " target| std | stdev| stddev| sd | deviation| error| count | gain | charge | chrg | phase| slope",
        " offset| coef|mv | мв | millivolt| volt| v | partial| part pres| torr | kpa | hpa | mbar | psi | mmhg ",
        " mm hg | demand| bod | solubility| days | flow| dose| batt| rssi| signal| uptime| scaled| normali",
        " predict| forecast| risk | oxygenation| oxigenac| oxygen pump"
    );

    /// <summary>These are other things that are measured in mg/L or in parts per thousand.</summary>
    public static readonly string[] OtherSolutes = Terms.Parse(
        " tds | tss | sst | sdt | solid| solut| nitr| no 3 | no2 | no 2 | nox | nh | ammon| amon| tan | tn | tp ",
        " n | p | po | chl| clor| cl | phosph| fosf| alkal| alcal| alk | hard| dureza| co2 | carbon| doc | toc ",
        " cod | dbo | dqo | bsb | csb | calc| ca | magnes| iron | fe | sulf| sulph| h 2 s | turb| ozon| sedim",
        " kiềm|нитр|аммон|氨|硝|磷|碱度"
    );

    /// <summary>These mark the temperature of something other than the water.</summary>
    public static readonly string[] NotWater = Terms.Parse(
        " air |airtemp| atemp| atmp | ptemp| aire | ar | aria | luft| lucht| udara| ambient| atmos| outdoor",
        " room | int | intern| panel| cpu | board| pcb | batt| housing| enclosure| dew| soil| baro| reference",
        " us cm | ms cm |воздух|气温|氣溫|気温|기온| khí |空气|室温|อากาศ| hava | powietrz| vzduch| weather",
        " cuaca| outside| indoor| exterior| kitchen| bedroom| bathroom| office| garage| fridge| freezer| chip "
    );

    /// <summary>These are other things that loggers and farms measure.</summary>
    public static readonly string[] OtherQuantities = Terms.Parse(
        " cond|spcond| ec | ms cm | us cm | rfu | resistiv| densit| depth| level| press| baro",
        " orp | redox| secchi| lat | latit| lon ",
        " longit| altit| tilt| weight| feed| elapsed| fract| profund| tiefe| druck| leitf"
    );

    /// <summary>These show that a table has the weather in it.</summary>
    public static readonly string[] Weather = Terms.Parse(
        " precip| rain| humid| humed| umid| wind| viento| lluvia| chuva| pluie| hujan| kelembab| niederschlag"
    );

    public static readonly string[] Water = Terms.Parse(
        " water| wasser| agua | eau | acqua | wody | nước | воды |水|수온|น้ำ"
    );

    public static readonly string[] Average = Terms.Parse(
        " avg | mean | average| promedio| media | moyen| mittel| rata rata |平均"
    );

    /// <summary>These mark what a device says about itself.</summary>
    public static readonly string[] Housekeeping = Terms.Parse(
        " bat |batt| volt| vbat| vdd | vcc | power| rssi| snr | signal| wifi| csq | uptime| heap| boot| reset| version",
        " firmware| hardware| model| band | class | serial| sn | id | imei| iccid| status| alarm| error| err ",
        " interval| heartbeat| node type"
    );

    /// <summary>These words add nothing to the name of any variable. They are matched as whole words.</summary>
    public static readonly string[] Padding = Terms.Parse(
        "dissolved|disolved|disuelto|dissolvido|dissous|terlarut|geloster|sensor|level|conc|concentration|value",
        "mg|l|°|deg|degrees"
    );

    /// <summary>The same, with the words that only state a unit.</summary>
    public static readonly string[] Fillers =
    [
        .. Padding,
        .. Terms.Parse("ppm|%|c|f|t|celsius|sat|saturation|percent|ppt|su|unit|units"),
    ];

    /// <summary>These mark the better of two columns for one variable.</summary>
    public static readonly string[] Preferred = Terms.Parse(" adj| corr| compens| calibrated| final ");

    /// <summary>These mark the worse of two columns for one variable.</summary>
    public static readonly string[] Secondary = Terms.Parse(
        " raw | uncorr| uncomp| unadj| min | max | minim| maxim| high | low | local| cb | rtb "
    );
}
