package lib;

import static org.junit.Assert.assertEquals;

import java.util.ResourceBundle;
import org.junit.Test;

public class NamesTest {
  @Test
  public void hasTwoNamesAndItsOwnTitle() {
    assertEquals(2, Names.all().size());
    assertEquals("Names for Java 17", ResourceBundle.getBundle("lib.about").getString("title"));
  }
}
