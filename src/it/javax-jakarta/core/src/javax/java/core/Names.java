package core;

/** Takes the place of the main class, since Java 8 has no String.strip. */
class Names {
  static String tidy(String name) {
    return name.trim();
  }
}
