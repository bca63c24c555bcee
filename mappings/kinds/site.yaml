# An archaeological site. Its units, features and finds name it by its code, or by a name that its own row gives.
zh: 遺址
en: Sites
class: js:Site
spec: archaeology
record: site
key: "{code}"
label: ["{name}", "{code}"]
cited: "{code}"
aliases: ["{name}", "{other_names}"]
own_row_decides: yes
summary: [code, periods, provinces]
years: [periods]
includes: [archaeological record]
sections:
  基本著錄: 基本資料 Identification
  系統管理段: 基本資料 Identification
  典藏記錄段/典藏單位/登錄號: 基本資料 Identification
  典藏記錄段: 典藏記錄 Holding
  重製段: 影像資料 Images
  遺址: 遺址 Site
  遺址調查: 遺址調查 Survey
  所屬國家／區域: 所屬地區 Region
  所屬省份: 所屬地區 Region
  所屬縣: 所屬地區 Region
  所屬鄉／鎮: 所屬地區 Region
  所屬村落: 所屬地區 Region
  古地名: 所屬地區 Region
  國別／諸侯國別／民族: 所屬地區 Region
  備註說明: 附記 Notes

fields:
  code:
    element: 代碼
    english: Site code
    required: yes
    cdwa: 29.11
    search: [simple, advanced, brief]
    reader: site code
    path:
      - js:siteCode
      - crm:P1_is_identified_by → js:SiteCode → crm:P190_has_symbolic_content

  location:
    element: 遺址/地理位置描述
    english: Location
    cdwa: 29.8
    path: js:locationNote
    term: {under: crm:P3_has_note, zh: 遺址地理位置的描述。, en: A description of where a site lies.}

  terrain:
    element: 遺址/地形描述
    english: Terrain
    cdwa: 29.8
    path: js:terrain
    term: {under: crm:P3_has_note, zh: 遺址地形的描述。, en: A description of the lie of the land at a site.}

  coordinates:
    pattern: coordinates
    element: 遺址/經緯度描述
    path: crm:P156_occupies → js:SiteGround

  survey:
    element: 遺址調查
    english: Survey
    cdwa: 17.3
    display: "{account}"
    path: crm:P8i_witnessed → js:SiteSurvey
    fields:
      account: {element: 調查經過, english: Account, path: crm:P3_has_note}
      surveyors: {pattern: participants, element: 調查者, english: Surveyors, cdwa: 17.3.3}
      dates: {pattern: days, element: 調查日期, english: Dates, cdwa: 17.3.4}

  countries:
    pattern: division
    element: 所屬國家／區域
    english: Country or region
    path: js:liesInCountry
    term: {under: crm:P53_has_former_or_current_location, zh: 遺址所在的國家或區域。, en: The country or region in which a site lies.}

  provinces:
    pattern: division
    element: 所屬省份
    english: Province
    facet: place
    path: js:liesInProvince
    term: {under: crm:P53_has_former_or_current_location, zh: 遺址所在的省份。, en: A province in which a site lies or lay.}

  counties:
    pattern: division
    element: 所屬縣
    english: County
    facet: place
    path: js:liesInCounty
    term: {under: crm:P53_has_former_or_current_location, zh: 遺址所在的縣。, en: A county in which a site lies or lay.}

  townships:
    pattern: division
    element: 所屬鄉／鎮
    english: Township
    facet: place
    path: js:liesInTownship
    term: {under: crm:P53_has_former_or_current_location, zh: 遺址所在的鄉鎮。, en: A township in which a site lies or lay.}

  villages:
    pattern: division
    element: 所屬村落
    english: Village
    facet: place
    path: js:liesInVillage
    term: {under: crm:P53_has_former_or_current_location, zh: 遺址所在的村落。, en: A village in which a site lies or lay.}

  ancient_names:
    element: 古地名
    english: Ancient name
    repeatable: yes
    separator: 、
    cdwa: 29.2
    search: [simple, advanced]
    reader: name
    path: crm:P1_is_identified_by → js:FormerName → crm:P190_has_symbolic_content

  peoples:
    element: 國別／諸侯國別／民族
    english: State or people
    expected: yes
    repeatable: yes
    separator: 、
    cdwa: 4.4
    search: [simple, advanced]
    reader: name
    path: js:stateOrPeople
    term: {under: crm:P3_has_note, zh: 遺址所屬的古國、諸侯國或民族。, en: The ancient state or the people to which a site belonged.}

  notes:
    element: 備註說明
    english: Notes
    repeatable: yes
    cdwa: 18.1
    path: js:description
    term: {under: crm:P3_has_note, zh: 介紹性的一段文字。, en: A passage that introduces something.}

row_fields:
  log: {pattern: added log}
  number: {pattern: registration number, record: common, required: no, search: [simple, advanced]}
  # The specification has a site give its own code here, so this states no whole and part.
  site: {expected: no, search: advanced, path: js:ofSite}
  record_type:
    fields:
      level: {fixed: 遺址}
  record_identifier: {from: "{code}"}
  phases: {expected: no, facet: period}
  files:
    fields:
      image: {with: {archaeology.object_number: record.code}}
  storage: {expected: no}
  holder_country: {expected: no}
