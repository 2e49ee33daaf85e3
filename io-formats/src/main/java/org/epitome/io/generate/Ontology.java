package org.epitome.io.generate;

import java.util.List;

/** The classes and properties of generated graphs. All names are local to {@link #NAMESPACE}. */
public final class Ontology {
  public static final String NAMESPACE = "http://example.org/ontology/";

  /** Groups of properties that say the same thing. */
  public static final List<List<String>> SYNONYMS =
      List.of(
          List.of("birthPlace", "placeOfBirth", "bornIn"),
          List.of("employer", "worksFor", "employedBy"),
          List.of("author", "writtenBy", "hasAuthor"),
          List.of("headquarters", "basedIn"),
          List.of("country", "inCountry"));

  /** Pairs that only look alike: by their names, or by the kinds of node that they link. */
  public static final List<List<String>> DECOYS =
      List.of(
          List.of("birthPlace", "birthDate"),
          List.of("birthPlace", "deathPlace"),
          List.of("employer", "employeeCount"),
          List.of("author", "authorNote"),
          List.of("country", "countryCode"));

  /** A top class, with its share of the entities in twentieths. */
  enum Category {
    PERSON("Person", 9, "Artist Scientist Athlete"),
    WORK("Work", 6, "Book Film Article"),
    ORGANISATION("Organisation", 2, "Company University"),
    CITY("City", 2, "Capital Town"),
    COUNTRY("Country", 1, "Republic Kingdom");

    final String type;
    final int share;
    private final String subclasses;

    Category(String type, int share, String subclasses) {
      this.type = type;
      this.share = share;
      this.subclasses = subclasses;
    }

    List<String> subclasses() {
      return List.of(subclasses.split(" "));
    }
  }

  /** The kinds of literal. */
  enum Value {
    TEXT,
    DATE,
    NUMBER,
    CODE
  }

  /** A property with literal values that an entity has with some chance. */
  record Attribute(Category owner, String name, Value value, double chance) {}

  /** A property between entities, under one or more names, with at most so many values. */
  record Link(Category owner, List<String> names, Category target, double chance, int most) {}

  static final List<Attribute> ATTRIBUTES =
      List.of(
          new Attribute(Category.PERSON, "birthDate", Value.DATE, 0.7),
          new Attribute(Category.PERSON, "nickname", Value.TEXT, 0.15),
          new Attribute(Category.WORK, "published", Value.DATE, 0.8),
          new Attribute(Category.WORK, "pages", Value.NUMBER, 0.5),
          new Attribute(Category.WORK, "authorNote", Value.TEXT, 0.1),
          new Attribute(Category.ORGANISATION, "employeeCount", Value.NUMBER, 0.6),
          new Attribute(Category.ORGANISATION, "founded", Value.DATE, 0.5),
          new Attribute(Category.CITY, "population", Value.NUMBER, 0.9),
          new Attribute(Category.COUNTRY, "countryCode", Value.CODE, 0.9));

  static final List<Link> LINKS =
      List.of(
          new Link(Category.PERSON, SYNONYMS.get(0), Category.CITY, 0.85, 1),
          new Link(Category.PERSON, List.of("deathPlace"), Category.CITY, 0.2, 1),
          new Link(Category.PERSON, SYNONYMS.get(1), Category.ORGANISATION, 0.6, 3),
          new Link(Category.PERSON, List.of("knows"), Category.PERSON, 0.5, 200),
          new Link(Category.WORK, SYNONYMS.get(2), Category.PERSON, 0.95, 10),
          new Link(Category.WORK, List.of("publisher"), Category.ORGANISATION, 0.6, 1),
          new Link(Category.WORK, List.of("cites"), Category.WORK, 0.4, 200),
          new Link(Category.ORGANISATION, SYNONYMS.get(3), Category.CITY, 0.9, 1),
          new Link(Category.ORGANISATION, List.of("partOf"), Category.ORGANISATION, 0.2, 1),
          new Link(Category.CITY, SYNONYMS.get(4), Category.COUNTRY, 0.95, 1),
          new Link(Category.COUNTRY, List.of("borders"), Category.COUNTRY, 0.7, 8));

  private Ontology() {}

  /** A class or property as an N-Triples term. */
  public static String term(String name) {
    return "<" + NAMESPACE + name + ">";
  }
}
