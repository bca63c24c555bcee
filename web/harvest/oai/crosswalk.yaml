# Which categories of CDWA fill each element of the records that OAI-PMH gives. A field's `cdwa` names its category.
# A field is taken with all that lies within it. One whose category is not here is left out.
elements:
  title: [3.1]
  work type: [1.2]
  classification: [2.1]
  identifier: [21.2.3, 25.7, 26.2.11.1, 27.1.3, 27.2.4, 29.11]
  creator: [4.1, 4.1.3, 26.2.10, 27.2.2.3]
  publisher: [27.2.2.6]
  date: [4.2, 24.7.2, 26.2.6, 27.2.2.7]
  place: [4.3, 27.2.2.5]
  culture: [4.4]
  period: [5.2]
  measurements: [6.1]
  materials: [7.5, 11.1]
  inscription: [8.1, 8.2, 8.7]
  edition: [10.1]
  subject: [13.2, 16.1, 16.2, 16.3, 26.2.9.2]
  findspot: [17.3.1]
  excavator: [17.3.3]
  find date: [17.3.4]
  note: [
    1.4.1, 4.5, 6.9, 6.10, 7.6, 8.3, 8.8, 12.1, 13.1, 17.1, 17.1.1, 17.1.3, 17.1.5, 17.2.1, 17.3, 17.3.2, 17.4.1,
    18.1, 18.1.1, 18.1.3, 24.5, 26.2.2, 26.2.9, 26.2.12, 27.2.1, 27.2.2, 27.2.2.2, 27.2.2.8, 28.2, 28.3, 28.4, 28.5,
    28.8, 29.2, 29.3, 29.8, 30.2,
  ]
  part: [1.4]
  related: [20.1, 26.2.8]
  whole: [20.2, 29.6, 30.4]
  repository: [21.2]
  rights holder: [22.2]
  provenance: [23.1]
  acquisition: [23.1.1]
  exhibition: [24.1]
  citation: [27.1]

# A group of one of these categories, or of none, only gathers fields. Each is taken by its own category.
# But a group of no category that names an image tells of that image, and is left out.
gathering: [17.3, 18.1, 26.2]

# Categories that are looked for within a field.
within:
  role: 4.1.4
  dimension: 6.2
  amount: 6.3
  unit: 6.4
  extent: 6.5
  image: 26.1

# The category of a class whose members are people or corporate bodies.
actors: 28
