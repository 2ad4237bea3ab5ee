import java.util.regex.Pattern;

class Signup {
  static final Pattern NAME = Pattern.compile("(\\p{L}+ ?){1,20}");
  static final Pattern HOST = Pattern.compile("\\w+(?:\\.\\w+)*");

  static boolean isValid(String name, String host) {
    return NAME.matcher(name).matches() && HOST.matcher(host).matches();
  }
}
