# The catalogues as a visitor meets them, each with its kinds of record in order. Any other kind joins the last.
#   facet_trees: each is a page at /NAME, which browses by the first facet, and under each of its values by the next.
bronze-rubbings:
  zh: 青銅器與金文拓片
  en: Bronzes and their rubbings
  kinds: [bronze, bronze-rubbing, album, bronze-set]
rubbings:
  zh: 金石拓片
  en: Rubbings
  kinds: [rubbing, object, rubbing-set]
  facet_trees:
    reliefs: {zh: 漢代石刻畫象, en: Han stone reliefs, facets: [relief_province, relief_class, relief_subclass]}
han-slips:
  zh: 漢代簡牘
  en: Han slips
  kinds: [slip, slip-set]
archaeology:
  zh: 考古資料
  en: Archaeology
  kinds: [site, unit, feature, artifact, exhibition]
manuscripts:
  zh: 少數民族文書
  en: Manuscripts
  kinds: [manuscript, page]
authorities:
  zh: 權威檔與影像
  en: Authorities and images
  kinds: [person, seal, organization, place, office, publication, vessel-shape, decoration, image]
