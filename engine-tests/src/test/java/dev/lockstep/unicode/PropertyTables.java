package dev.lockstep.unicode;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UProperty;
import com.ibm.icu.text.UnicodeSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;

/** Generates the tables behind {@link Properties} from ICU. */
final class PropertyTables {
  private static final String CATEGORIES =
      "L LC Lu Ll Lt Lm Lo M Mn Mc Me N Nd Nl No P Pc Pd Ps Pe Pi Pf Po S Sm Sc Sk So Z Zs Zl Zp"
          + " C Cc Cf Cs Co Cn";

  private static final String BINARY_PROPERTIES =
      "AHex Alpha Bidi_C Bidi_M Cased CI CWCF CWCM CWL CWT CWU Dash Dep DI Dia EBase EComp EMod"
          + " Emoji EPres Ext ExtPict Gr_Base Gr_Ext Gr_Link Hex IDC Ideo IDS IDSB IDST Join_C LOE"
          + " Lower Math NChar Pat_Syn Pat_WS PCM QMark Radical RI SD STerm Term UIdeo Upper VS"
          + " WSpace XIDC XIDS";

  /** The blocks whose Java constants keep the name of an older Unicode version. */
  private static final Map<String, String> RENAMED_BLOCKS =
      Map.of(
          "GREEK_AND_COPTIC", "GREEK",
          "CYRILLIC_SUPPLEMENT", "CYRILLIC_SUPPLEMENTARY",
          "COMBINING_DIACRITICAL_MARKS_FOR_SYMBOLS", "COMBINING_MARKS_FOR_SYMBOLS");

  private PropertyTables() {}

  static String categories() {
    TableWriter table = new TableWriter();
    for (String name : CATEGORIES.split(" ", -1)) {
      int mask = UCharacter.getPropertyValueEnum(UProperty.GENERAL_CATEGORY_MASK, name);
      List<String> names = looseKeys(valueNames(UProperty.GENERAL_CATEGORY_MASK, mask));
      names.add(0, name);
      if (name.equals("LC")) {
        names.add("l&");
      }
      table.set(names, members(UProperty.GENERAL_CATEGORY_MASK, mask));
    }
    table.set("LD", "[[:L:][:Nd:]]");
    return table.toString();
  }

  /** The Unicode forms of the POSIX classes, and the binary properties of Java patterns. */
  static String classes() {
    TableWriter table = new TableWriter();
    table.set("ALNUM", "[[:Alphabetic:][:Nd:]]");
    table.set("ALPHA,ALPHABETIC", "[:Alphabetic:]");
    table.set("ASSIGNED", "[:^Cn:]");
    table.set("BLANK", "[[:Zs:]\\t]");
    table.set("CNTRL,CONTROL", "[:Cc:]");
    table.set("DIGIT", "[:Nd:]");
    table.set("EMOJI", "[:Emoji:]");
    table.set("EMOJI_COMPONENT", "[:Emoji_Component:]");
    table.set("EMOJI_MODIFIER", "[:Emoji_Modifier:]");
    table.set("EMOJI_MODIFIER_BASE", "[:Emoji_Modifier_Base:]");
    table.set("EMOJI_PRESENTATION", "[:Emoji_Presentation:]");
    table.set("EXTENDED_PICTOGRAPHIC", "[:Extended_Pictographic:]");
    table.set("GRAPH", "[^[:Z:][:Cc:][:Cs:][:Cn:]]");
    table.set("IDEOGRAPHIC", "[:Ideographic:]");
    table.set("JOINCONTROL,JOIN_CONTROL", "[:Join_Control:]");
    table.set("LETTER", "[:L:]");
    table.set("LOWER,LOWERCASE", "[:Lowercase:]");
    table.set("NONCHARACTERCODEPOINT,NONCHARACTER_CODE_POINT", "[:Noncharacter_Code_Point:]");
    table.set("PRINT", "[^[:Zl:][:Zp:][:Cc:][:Cs:][:Cn:]]");
    table.set("PUNCT,PUNCTUATION", "[:P:]");
    table.set("SPACE,WHITESPACE,WHITE_SPACE", "[:White_Space:]");
    table.set("TITLECASE", "[:Lt:]");
    table.set("UPPER,UPPERCASE", "[:Uppercase:]");
    table.set("WORD", "[[:Alphabetic:][:M:][:Nd:][:Pc:][:Join_Control:]]");
    table.set("XDIGIT,HEXDIGIT,HEX_DIGIT", "[[:Nd:][:Hex_Digit:]]");
    table.set("cased", "[:Cased:]");
    table.set("xwd", "[[:L:][:N:]_]");
    return table.toString();
  }

  static String binary() {
    TableWriter table = new TableWriter();
    table.set("any", "[:Any:]");
    table.set("ascii", "[:ASCII:]");
    table.set("assigned", "[:^Cn:]");
    for (String name : BINARY_PROPERTIES.split(" ", -1)) {
      int property = UCharacter.getPropertyEnum(name);
      table.set(looseKeys(propertyNames(property)), members(property, 1));
    }
    return table.toString();
  }

  /** The exact spellings that ECMAScript takes, as rows without members, and its case rule. */
  static String ecmaScript() {
    List<String> spellings =
        new ArrayList<>(spelled("binary", List.of("Any", "ASCII", "Assigned")));
    for (String name : BINARY_PROPERTIES.split(" ", -1)) {
      if (!name.equals("Gr_Link") && !name.equals("PCM")) {
        spellings.addAll(spelled("binary", propertyNames(UCharacter.getPropertyEnum(name))));
      }
    }
    for (String name : CATEGORIES.split(" ", -1)) {
      int mask = UCharacter.getPropertyValueEnum(UProperty.GENERAL_CATEGORY_MASK, name);
      spellings.addAll(spelled("gc", valueNames(UProperty.GENERAL_CATEGORY_MASK, mask)));
    }
    for (int script = 0; script <= UCharacter.getIntPropertyMaxValue(UProperty.SCRIPT); script++) {
      if (!members(UProperty.SCRIPT, script).isEmpty()) {
        spellings.addAll(spelled("sc", valueNames(UProperty.SCRIPT, script)));
      }
    }
    TableWriter table = new TableWriter();
    table.set(spellings, new UnicodeSet());
    int nfkc = UProperty.CHANGES_WHEN_NFKC_CASEFOLDED;
    table.set(spelled("binary", propertyNames(nfkc)), members(nfkc, 1));
    table.relation("upper", CharacterTables.sharingUpperCase());
    return table.toString();
  }

  private static List<String> spelled(String kind, List<String> names) {
    return names.stream().map(name -> kind + "." + name).toList();
  }

  private static List<String> propertyNames(int property) {
    return names(choice -> UCharacter.getPropertyName(property, choice));
  }

  static String scripts() {
    TableWriter table = new TableWriter();
    for (int script = 0; script <= UCharacter.getIntPropertyMaxValue(UProperty.SCRIPT); script++) {
      UnicodeSet members = members(UProperty.SCRIPT, script);
      if (!members.isEmpty()) {
        List<String> icuNames = valueNames(UProperty.SCRIPT, script);
        List<String> names = looseKeys(icuNames);
        names.addAll(0, List.of(upper(icuNames.get(1)), upper(icuNames.get(0))));
        table.set(names, members);
      }
    }
    return table.toString();
  }

  /** Only the scripts that their extensions change. */
  static String scriptExtensions() {
    TableWriter table = new TableWriter();
    for (int script = 0; script <= UCharacter.getIntPropertyMaxValue(UProperty.SCRIPT); script++) {
      UnicodeSet members = members(UProperty.SCRIPT_EXTENSIONS, script);
      if (!members.equals(members(UProperty.SCRIPT, script))) {
        table.set(looseKeys(valueNames(UProperty.SCRIPT, script)), members);
      }
    }
    return table.toString();
  }

  static String blocks() {
    TableWriter table = new TableWriter();
    // Block 0 is for the code points outside every block.
    for (int block = 1; block <= UCharacter.getIntPropertyMaxValue(UProperty.BLOCK); block++) {
      List<String> icuNames = valueNames(UProperty.BLOCK, block);
      String name = upper(icuNames.get(1));
      String constant = blockConstant(block);
      List<String> names = new ArrayList<>(List.of(constant));
      for (String spaced : List.of(publishedName(name), publishedName(constant))) {
        names.add(spaced);
        names.add(spaced.replace(" ", ""));
      }
      names.addAll(looseKeys(icuNames));
      table.set(names, members(UProperty.BLOCK, block));
    }
    // Java still knows this name, though no code point is in it.
    table.set("SURROGATES_AREA", "[]");
    return table.toString();
  }

  /** The name of a block's constant in {@link Character.UnicodeBlock}. */
  static String blockConstant(int block) {
    String name = upper(valueNames(UProperty.BLOCK, block).get(1));
    return RENAMED_BLOCKS.getOrDefault(name, name);
  }

  /** Restores the spaces and hyphens of a block's name, for both of which ICU has underscores. */
  private static String publishedName(String name) {
    return name.replaceAll("(?<!EXTENSION|^LINEAR)_(?=[A-Z1]$|1_)|(?<=^PHAGS|^CYPRO|^TULU)_", "-")
        .replace('_', ' ');
  }

  private static UnicodeSet members(int property, int value) {
    return new UnicodeSet().applyIntPropertyValue(property, value);
  }

  /** The short name, the long name, then any aliases. */
  private static List<String> valueNames(int property, int value) {
    return names(choice -> UCharacter.getPropertyValueName(property, value, choice));
  }

  private static List<String> names(IntFunction<String> nameOfChoice) {
    List<String> names = new ArrayList<>();
    while (true) {
      try {
        names.add(nameOfChoice.apply(names.size()));
      } catch (IllegalArgumentException pastTheLastAlias) {
        return names;
      }
    }
  }

  private static List<String> looseKeys(List<String> names) {
    return new ArrayList<>(names.stream().map(Properties::looseKey).toList());
  }

  private static String upper(String name) {
    return name.toUpperCase(Locale.ROOT);
  }
}
