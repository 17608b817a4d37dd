package dev.multibeam.format.text;

import static dev.multibeam.format.text.Description.IS;
import static dev.multibeam.format.text.Description.NEXT;
import static dev.multibeam.format.text.Description.cells;

import dev.multibeam.format.text.TextOptions.DateOrder;
import dev.multibeam.model.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The tables that probes and their makers' software write. {@link #ALL} lists those of other classes too. */
final class CastForms {
    private static final String SEA_BIRD_COLUMN = "# name \\d+ = ([^:]*+):(.*)";
    private static final Pattern SEA_BIRD_QUANTITY = Description.pattern(
            "(depth|pressure|temperature|salinity|conductivity|sound velocity)(?!.*difference)(?:,[^\\[]*+|\\s*+)\\[([^\\]]*+)");
    private static final Pattern JSON_VALUE =
            Pattern.compile("\"(?:sea_water_pressure|speed_of_sound_in_sea_water)\": *+\"?([^\",}]*+)");
    private static final String DIGIBAR_ROW =
            "(\\d\\d?-\\d\\d?-\\d\\d)[,;\\t] ?(\\d\\d?:\\d\\d?:\\d\\d?)[,;\\t] ?(?:1[3-7]|[45]\\d)\\d\\d[.,]\\d+(?:[,;\\t] ?-?\\d+[.,]\\d+){3}$";
    private static final String RUSKIN = "((?:.*[,;\\t] *)?Sea pressure(?:" + NEXT + ".*|$))";
    private static final String TSK = ",\\d+ *,(\\d{8}),(\\d{6}),[^,]*,[^,]*,T";

    static final List<Form> ALL = List.of(
            new Form("Sea-Bird .cnv", "# name 0 = ", CastForms::seaBird),
            new Form("Sea-Bird .tsv", "## DATE:\\S+\\s+LATITUDE:", CastForms::seaBirdTabs),
            new Form("Sippican .edf", "Date of Launch" + IS + "|//.*MK\\d+ EXPORT DATA FILE", CastForms::sippican),
            new Form("Valeport .000", "Date / Time\\t.*;", ValeportForms::midas),
            new Form("Valeport .vp2 or .vpd", "Date/Time=Date/Time", ValeportForms::dataLog),
            new Form("Valeport mini or rapid", "(?:Mini|Rapid)\\w*: *S/N", ValeportForms::mini),
            new Form("AML .aml", "\\[MeasurementMetadata]", AmlForms::sailfish),
            new Form("AML SeaCast", "\\[cast header]", AmlForms::seaCast),
            new Form("MVP", "<END_OF_HEADER>", AmlForms::movingVesselProfiler),
            new Form("AML or Digibar Pro .calc", "CALC,[^,]*,\\d", AmlForms::calc),
            new Form("Sea & Sun .tob", ";\\s*Datasets\\s", CastForms::seaAndSun),
            new Form("CastAway", "% Cast time \\(UTC\\)", CastForms::castAway),
            new Form("Hypack .vel", "FTP NEW\\b", CastForms::hypack),
            new Form("Idronaut", "cast probe type" + IS, CastForms::idronaut),
            new Form("Oceanscience UCTD", "\\*DeviceType=.*UCTD|\\*UCTD|\\*scan# C\\[", CastForms::underwayCtd),
            new Form("RBR Ruskin", RUSKIN, CastForms::ruskin),
            new Form("SAIV", "Ser" + NEXT + "Meas" + NEXT, CastForms::saiv),
            new Form("AOML XBT", "SEAS Version\\s*\\|", CastForms::seas),
            new Form("TSK .xbt", TSK, CastForms::tsk),
            new Form("ELAC .sva", "\\.profile \\d", CastForms::elac),
            new Form("UNB", "2\\s+# JWC watercolumn", CastForms::unb),
            new Form("ISS-2000 .svp", IssForms.PROFILE, IssForms::profile),
            new Form("ISS-2000 MVP", IssForms.DATAGRAM, IssForms::datagram),
            new Form("ISS-2000 SVPMON", "# Standard String Formatted SVP", IssForms::edited),
            new Form("ISS-2000 .sv1", "Probe SN \\d", IssForms::raw),
            new Form("CSIRO deep tow log", "\\{message: dtc\\.", CastForms::deepTow),
            new Form("Digibar S", DIGIBAR_ROW, CastForms::digibar),
            new Form("a Kongsberg .abs file", "\\(\\s*Absorption\\s", file -> {
                throw file.refuse("that holds absorption, not sound speed; use the .asvp beside it");
            }));

    /** It has no signature but the date and the time alone on lines 2 and 3. */
    static final Form SONARDYNE = new Form("Sonardyne .pro", "", CastForms::sonardyne);

    private CastForms() {}

    static boolean isSonardyne(List<Source.Line> head) {
        return head.size() > 5
                && head.get(1).number() == 2
                && Description.bare(head.get(1)).matches("\\d\\d?/\\d\\d?/\\d{4}")
                && Description.bare(head.get(2)).matches("\\d\\d?:\\d\\d?:\\d\\d?")
                && Description.bare(head.get(5)).matches("[\\d.]++(?:\\s++-?[\\d.]++){3}");
    }

    private static void seaBird(Description file) throws InputException {
        if (file.has("# file_type = binary")) {
            throw file.refuse("its rows are binary; convert it again with ASCII output");
        }
        List<String> names = new ArrayList<>();
        for (List<String> column : file.all(SEA_BIRD_COLUMN)) {
            Matcher known = SEA_BIRD_QUANTITY.matcher(column.get(2));
            names.add(known.lookingAt() ? known.group(1) + " (" + known.group(2) + ")" : "[" + column.get(1) + "]");
        }
        if (names.isEmpty()) {
            throw file.refuse("its header names no columns");
        }
        String bad = file.has("# bad_flag") ? file.find("# bad_flag = (.*)") : "-9.990e-29";
        boolean flagged = names.get(names.size() - 1).equals("[flag]");
        // Wide numbers fill their 11 places and touch the ones before them.
        Pattern touching = Pattern.compile("(?<=\\d)-");
        file.rowsAfter("\\*END\\*")
                .columns(names)
                .rewrite(row -> flagged && row.endsWith(bad)
                        ? ""
                        : touching.matcher(row).replaceAll(" -").replace(bad, "NaN"))
                .time(file.find("\\* NMEA UTC \\(Time\\) = (.*)"))
                .time(file.find("\\*.*\\bcast +\\d+ +(\\d+ \\w{3} \\d{4} \\S+)"))
                .time(file.find("# start_time = ([^\\[]*)"))
                .position(file.find("\\* NMEA Latitude = (.*)"), file.find("\\* NMEA Longitude = (.*)"))
                .position(
                        file.find("\\*\\* *Lat\\w*" + IS + "(.*[NS])$"),
                        file.find("\\*\\* *Lon\\w*" + IS + "(.*[EW])$"))
                .logged();
    }

    private static void seaBirdTabs(Description file) throws InputException {
        file.rowsAfter("## DATE:")
                .firstColumns("depth (m)", "sound speed")
                .rewrite(row -> row.replace('\t', ' '))
                .time(file.find("## DATE:(\\S+)"))
                .position(file.find("##.*LATITUDE:(\\S+)"), file.find("##.*LONGITUDE:(\\S+)"));
    }

    private static void sippican(Description file) throws InputException {
        List<String> fields = file.all("Field\\d+" + IS + "(.*)").stream()
                .map(field -> field.get(1))
                .toList();
        String header = "(Depth \\(\\w+\\) +- .*)";
        file.rowsAfter(fields.isEmpty() ? header : "// Data$")
                .columns(fields.isEmpty() ? List.of(file.find(header).split(" +- +")) : fields)
                .time(
                        file.find("Date of Launch" + IS + "(.*)") + " " + file.find("Time of Launch" + IS + "(.*)"),
                        DateOrder.MDY)
                .position(file.find("Latitude" + IS + "(.*)"), file.find("Longitude" + IS + "(.*)"))
                .logged();
    }

    private static void seaAndSun(Description file) throws InputException {
        // Between blanks a date and the time after it are one cell.
        String names = file.find(";\\s*(Datasets.*)").replaceFirst("IntD\\s+IntT", "IntDT");
        List<String> units = new ArrayList<>(List.of(""));
        Pattern.compile("\\[([^\\]]*+)]")
                .matcher(file.find(";\\s*(\\[.*)").replaceFirst("Date]\\s*\\[\\s*Time", "Date"))
                .results()
                .forEach(unit -> units.add(unit.group(1)));
        String date = file.find("\\p{L}+, (\\d\\d?)\\.? (\\S{3})\\S* (\\d{4} \\S+)", "$1 $2 $3")
                .replace("Mär", "Mar")
                .replace("Mai", "May")
                .replace("Okt", "Oct")
                .replace("Dez", "Dec");
        file.rowsAfter(";\\s*\\[")
                .columns(List.of(names.split("\\s+")), units)
                .rewrite(row -> row.startsWith(";") ? "" : row)
                .time(date)
                .position(file.find("Position.*Lat\\.:(.*?[NS])"), file.find("Position.*Lon\\.:(.*?[EW])"))
                .logged();
    }

    private static void castAway(Description file) throws InputException {
        String header = "((?:Time|Pressure|Depth) \\(.*)";
        file.rowsAfter(header)
                .columns(cells(file.find(header)))
                .time(file.find("% Cast time \\(UTC\\)" + IS + "(.*)"))
                .position(file.find("% Start latitude" + IS + "(.*)"), file.find("% Start longitude" + IS + "(.*)"))
                .logged();
    }

    /** The unit is that of the survey, which the file does not name. */
    private static void hypack(Description file) throws InputException {
        String header = "FTP NEW \\d+ +(\\S+) +(\\S+) +(\\S+) +(\\S+)";
        file.rowsAfter("FTP NEW")
                .firstColumns("depth", "sound speed")
                .time(file.find(header, "$4 $3"), DateOrder.MDY)
                .position(file.find(header, "$1"), file.find(header, "$2"));
    }

    private static void idronaut(Description file) throws InputException {
        String header = "((?:Depth|Pres)\\w*[,;\\t].*)";
        file.rowsAfter(header)
                .columns(cells(file.find(header)))
                .time(file.find("cast start time" + IS + "(.*)"), DateOrder.DMY)
                .position(
                        file.find("cast start latitude" + IS + "(.*)"),
                        file.find("cast start longitude" + IS + "(.*)"));
    }

    private static void underwayCtd(Description file) {
        List<String> names = file.has("\\*scan#")
                ? List.of(file.find("\\*(scan#.*)")
                        .replace(" C[", " conductivity[")
                        .replace(" T[", " temperature[")
                        .replace(" P[", " pressure[")
                        .split("\\s+"))
                : List.of("scan", "conductivity (S/m)", "temperature", "pressure (dbar)");
        file.columns(names)
                .rewrite(row -> row.startsWith("*") ? "" : row)
                .time(file.find("\\*Cast +\\d+ +(\\d+ \\w+ \\d+ \\S+)"))
                .position(file.find("\\*Lat (.*)"), file.find("\\*Lon (.*)"))
                .logged();
    }

    /** The column called Pressure includes the air; Sea pressure does not. */
    private static void ruskin(Description file) throws InputException {
        List<String> names = cells(file.find(RUSKIN)).stream()
                .map(name -> switch (name.toLowerCase(Locale.ROOT)) {
                    case "pressure" -> "absolute pressure";
                    case "sea pressure" -> "pressure (dbar)";
                    case "depth" -> "depth (m)";
                    case "conductivity" -> "conductivity (mS/cm)";
                    default -> name;
                })
                .toList();
        file.rowsAfter(RUSKIN).columns(names).logged();
    }

    private static void saiv(Description file) throws InputException {
        String header = "(Ser" + NEXT + "Meas.*)";
        file.rowsAfter(header)
                .columns(cells(file.find(header)
                        .replace("Press", "Press (dbar)")
                        .replace("Cond.", "Cond. (mS/cm)")
                        .replace("Depth(u)", "Depth (m)")))
                .rowDates(DateOrder.DMY)
                .logged();
    }

    private static void seas(Description file) throws InputException {
        List<String> time = List.of("Year", "Month", "Day", "Hour", "Minute").stream()
                .map(key -> file.find(key + IS + "(.*)"))
                .toList();
        file.rowsAfter("Depth\\s+Temperature")
                .columns(List.of("depth (m)", "temperature"))
                .time(String.join("-", time.subList(0, 3)) + " " + String.join(":", time.subList(3, 5)))
                .position(file.find("Latitude" + IS + "(.*)"), file.find("Longitude" + IS + "(.*)"))
                .logged();
    }

    private static void tsk(Description file) throws InputException {
        file.rowsAfter(TSK).firstColumns("depth (m)", "temperature").time(file.find(TSK, "$1T$2"));
    }

    private static void elac(Description file) throws InputException {
        file.rowsAfter("\\.profile")
                .firstColumns("depth" + file.lengthUnit(file.find("#\\s*\\[(\\w+)]")), "sound speed");
    }

    private static void unb(Description file) throws InputException {
        String position = "(\\S+) +(\\S+) +# lat and long of observation";
        file.rowsAfter("\\d+ +# no\\. of")
                .firstColumns("number", "depth (m)", "sound speed")
                .time(file.find("(\\d{4}) +(\\d{3}) +(\\S+) +# date and time of observation", "$1-$2 $3"))
                .position(file.find(position, "$1"), file.find(position, "$2"));
    }

    /** One JSON message a line, of which the CTD's have the pressure before the speed. */
    private static void deepTow(Description file) {
        String fix = ".*gps\\.eng.*vessel_latitude: ([\\d.]+), vessel_latitude_indicator: (.), "
                + "vessel_longitude: ([\\d.]+), vessel_longitude_indicator: (.)";
        file.columns(List.of("pressure (dbar)", "sound speed"))
                .rewrite(row -> row.contains(".ctd.eng\"")
                        ? String.join(
                                ",",
                                JSON_VALUE
                                        .matcher(row)
                                        .results()
                                        .map(value -> value.group(1))
                                        .toList())
                        : "")
                .time(file.find(".*ctd\\.eng.*timestamp: ([^},]+)"))
                .position(file.find(fix, "$1 $2"), file.find(fix, "$3 $4"))
                .logged();
    }

    private static void digibar(Description file) {
        file.columns(List.of("date", "time", "sound speed", "depth", "temperature", "battery"))
                .rowDates(DateOrder.MDY)
                .logged();
    }

    private static void sonardyne(Description file) throws InputException {
        file.nextLine();
        file.time(file.nextLine().strip() + " " + file.nextLine().strip())
                .rewrite(row -> Character.isLetter(row.strip().charAt(0)) ? "" : row)
                .firstColumns("depth (m)", "sound speed");
    }
}
