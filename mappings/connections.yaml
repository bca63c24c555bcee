# The kinds of record that a network shows, in the groups of its legend. Any other kind is shown only as its centre.
#   shape: one of Cytoscape's node shapes.   colour: it must stand out from both light and dark paper.
#   through: no, for what gathers so much that it would join everything. A visitor may still ask to go through it.
network:
  people: {zh: 人物, en: People, kinds: person, shape: ellipse, colour: "#4f7fa8"}
  seals: {zh: 印章, en: Seals, kinds: seal, shape: rectangle, colour: "#c4452f"}
  rubbings: {zh: 拓片, en: Rubbings, kinds: [bronze-rubbing, rubbing], shape: round-rectangle, colour: "#77726a"}
  originals: {zh: 器物與原件, en: Originals and finds, kinds: [bronze, object, artifact], shape: diamond, colour: "#4c8c72"}
  writings: {zh: 簡牘與文書, en: Slips and manuscripts, kinds: [slip, manuscript, page], shape: round-rectangle, colour: "#a9802f"}
  features: {zh: 墓葬與遺跡, en: Tombs and features, kinds: feature, shape: diamond, colour: "#9a6a48"}
  sites: {zh: 遺址與發掘單位, en: Sites and units, kinds: [site, unit], shape: rectangle, colour: "#7f8a45", through: no}
  sets: {zh: 冊與組, en: Albums and sets, kinds: [album, bronze-set, rubbing-set, slip-set], shape: rectangle, colour: "#8d8fa3", through: no}
  organizations: {zh: 機構, en: Organizations, kinds: organization, shape: ellipse, colour: "#94709f", through: no}

map:
  # The facet that says where a record was found.
  facet: place
  # Kinds that name their own point. That of any other is named for its findspot.
  landmarks: [place, site]
  # Kinds that were not found where they stand, such as the seat of a museum. Only a search for that kind maps them.
  gazetteer: [place]
