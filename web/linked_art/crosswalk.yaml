# From the CRM graph to Linked Art 1.0. docs/harvester/linked-art.md explains each word.

# The first class that a resource has gives its type.
types:
  js:BronzeSet: Set
  js:RubbingSet: Set
  js:SlipSet: Set
  skos:ConceptScheme: Set
  crm:E22_Human-Made_Object: HumanMadeObject
  crm:E19_Physical_Object: HumanMadeObject
  crm:E21_Person: Person
  crm:E74_Group: Group
  crm:E53_Place: Place
  # Linked Art has no features. A site, a trench or a tomb is where things were found.
  crm:E27_Site: Place
  crm:E26_Physical_Feature: Place
  crm:E25_Human-Made_Feature: Place
  crm:E31_Document: LinguisticObject
  dig:D1_Digital_Object: DigitalObject
  crm:E56_Language: Language
  crm:E57_Material: Material
  crm:E58_Measurement_Unit: MeasurementUnit
  crm:E98_Currency: Currency
  crm:E55_Type: Type
  crm:E7_Activity: Activity
  crm:E4_Period: Period

shapes:
  entity:
    identified_by: {from: self, make: names}
    classified_as: {from: crm:P2_has_type, make: concepts}
    equivalent: {from: [owl:sameAs, skos:exactMatch], make: equivalents}

  event:
    timespan: {from: crm:P4_has_time-span, or_else: crm:P10_falls_within/crm:P4_has_time-span, make: time-span}
    classified_as: {from: crm:P2_has_type, make: concepts}
    during: {from: crm:P10_falls_within, refer: Period}
    took_place_at:
      from: [crm:P7_took_place_at, sci:O21_encountered_at, crm:P8_took_place_on_or_within]
      refer: Place

  activity:
    like: event
    carried_out_by:
      from: [crm:P14_carried_out_by, crm:P9_consists_of/crm:P14_carried_out_by]
      refer: [Person, Group]
    technique: {from: crm:P32_used_general_technique, make: concepts}
    used_specific_object: {from: crm:P16_used_specific_object, refer: [HumanMadeObject, Set]}

  Birth: {like: event}
  Death: {like: event}
  Production:
    like: activity
    timespan:
      from: crm:P4_has_time-span
      or_else: [crm:P10_falls_within/crm:P4_has_time-span, crm:P141_assigned/js:TimeSpan]
      make: time-span
    carried_out_by:
      from: [crm:E12_Production/crm:P14_carried_out_by, crm:E12_Production/crm:P9_consists_of/crm:P14_carried_out_by]
      refer: [Person, Group]
  Creation: {like: activity}
  Encounter: {like: activity}
  Modification: {like: activity}
  Acquisition:
    like: activity
    # An owner of whom no more is known stands for the acquisition.
    transferred_title_to: {from: [crm:P22_transferred_title_to, self], refer: [Person, Group]}

  HumanMadeObject:
    like: entity
    produced_by:
      from: crm:P108i_was_produced_by
      # An excavated find has only the dates that are ascribed to it.
      or_else: crm:P140i_was_attributed_by/js:Dating
      embed: Production
      one: yes
    dimension: {from: crm:P43_has_dimension, make: dimensions}
    made_of: {from: crm:P45_consists_of, refer: Material}
    encountered_by: {from: sci:O19i_was_object_encountered_through, embed: Encounter}
    modified_by: {from: [crm:P31i_was_modified_by, ^crm:P31_has_modified], embed: Modification}
    changed_ownership_through:
      from: crm:P24i_changed_ownership_through
      or_else: crm:P51_has_former_or_current_owner
      embed: Acquisition
    current_custodian: {from: crm:P50_has_current_keeper, refer: [Person, Group]}
    current_location: {from: crm:P55_has_current_location, refer: Place, one: yes}
    part_of: {from: crm:P46i_forms_part_of, refer: HumanMadeObject, one: yes}
    member_of: {from: [crm:P46i_forms_part_of, ^crm:P46_is_composed_of], refer: Set}

  Person:
    like: entity
    born: {from: crm:P98i_was_born, embed: Birth, one: yes}
    died: {from: crm:P100i_died_in, embed: Death, one: yes}

  Group:
    like: entity
    residence: {from: crm:P74_has_current_or_former_residence, refer: Place}

  Place:
    like: entity
    part_of:
      from: [crm:P89_falls_within, crm:P46i_forms_part_of, crm:P53_has_former_or_current_location]
      refer: Place
    defined_by: {from: [crm:P168_place_is_defined_by, crm:P156_occupies/crm:P168_place_is_defined_by], make: text}

  Set:
    like: entity
    dimension: {from: crm:P43_has_dimension, make: dimensions}

  LinguisticObject:
    like: entity
    created_by: {from: crm:P94i_was_created_by, embed: Creation, one: yes}
    language: {from: crm:P72_has_language, refer: Language}

  DigitalObject:
    like: entity
    created_by: {from: crm:P94i_was_created_by, embed: Creation, one: yes}

  Activity: {like: [entity, activity]}

  Type:
    like: entity
    broader:
      from: [crm:P127_has_broader_term, skos:broadMatch]
      refer: [Type, Language, Material, MeasurementUnit, Currency]
    member_of: {from: skos:inScheme, refer: Set}
  Language: {like: Type}
  Material: {like: Type}
  MeasurementUnit: {like: Type}
  Currency: {like: Type}

# Names and numbers, by their class. Any other keeps its own class as its classification.
names:
  js:CourtesyName: courtesy names
  js:ArtName: art names
  js:FormerName: former names
  js:AlternativeName: Alternate Name
  js:OtherName: Alternate Name
  js:AccessionNumber: Accession Number
  js:LocalNumber: Local Number
  js:CallNumber: Call Number

# What sort of classification a code is, by the CDWA category of its table.
classifications:
  "1.2": object/work type
  "5.2": Styles and Periods (hierarchy name)

# What sort of statement a field makes, by its CDWA category or the nearest above. Any other is a note.
statements:
  "6": dimensions description
  "7": materials/technique description
  "8": inscription description
  "8.7": mark description
  "11": materials/technique description
  "13": descriptive note
  "14": condition/examination description
  "18": descriptive note
  "22": copyright/licensing statement
  "23": provenance description
  "26.2.12": copyright/licensing statement
  "27": bibliographies

aat:
  Accession Number: "300312355"
  Alternate Name: "300264273"
  art names: "300448984"
  bibliographies: "300026497"
  Call Number: "300311706"
  Chinese: "300388113"
  condition/examination description: "300435425"
  copyright/licensing statement: "300435434"
  courtesy names: "300448985"
  Credit Line: "300026687"
  descriptive note: "300435416"
  digital images: "300215302"
  dimensions description: "300435430"
  English (language): "300388277"
  former names: "300435719"
  inscription description: "300435414"
  Local Number: "300404621"
  mark description: "300435420"
  materials/technique description: "300435429"
  notes (documents): "300027200"
  object/work type: "300435443"
  Primary Name: "300404670"
  provenance description: "300435438"
  Statement: "300418049"
  Styles and Periods (hierarchy name): "300015646"
  Web Page: "300264578"
