"""Groups Wikipedia's nationalities by how their names are spelled. The groups are model-written."""

ARAB = "Arab"

_GROUPS = {
    "English": "American English British Australian Canadian Welsh Jamaican Barbadian Bermudian",
    "Irish": "Irish Manx",
    "German": "German Austrian",
    "Dutch": "Dutch Belgian Surinamese",
    "Nordic": "Norwegian Faroese Dane Finn Estonian",
    "French": "French Breton Haitian",
    "Italian": "Italian Sammarinese Maltese",
    "Spanish": (
        "Argentine Mexican Chilean Colombian Uruguayan Cuban Venezuelan Catalan Dominican Peruvian "
        "Paraguayan Basque Ecuadorian Bolivian Guatemalan Salvadoran Honduran Panamanian "
        "Nicaraguan Andorran Filipino"
    ),
    "Portuguese": "Brazilian Portuguese Angolan Mozambican",
    "East Slavic": "Russian Ukrainian Belarusian Bulgarian Kazakh Uzbek Tajik Kyrgyz Georgian",
    "Central European": (
        "Czech Slovak Macedonian Montenegrin Slovene Bosniak Serb Croat Pole Lithuanian Latvian"
    ),
    "Hungarian": "Hungarian",
    "Romanian": "Romanian Moldovan Albanian",
    "Greek": "Greek Cypriot",
    "Israeli": "Israeli",
    "Persian and Turkic": "Iranian Afghan Azerbaijani Turk Armenian",
    "South Asian": "Indian Pakistani Bangladeshi Tamil Nepalese Maldivian",
    "Japanese": "Japanese",
    "Chinese": "Chinese Taiwanese Singaporean Vietnamese",
    "Korean": "Korean",
    "South-East Asian": "Indonesian Malaysian Thai Burmese Cambodian Bruneian",
    "African": (
        "Nigerian Ghanaian Kenyan Ugandan Ethiopian Tanzanian Namibian Zambian Liberian Rwandan "
        "Botswana Gambian Malawian Eritrean"
    ),
    "West African": "Cameroonian Senegalese Guinean Malian Burkinabé Togolese Beninese Gabonese",
    ARAB: (
        "Egyptian Algerian Saudi Moroccan Iraqi Lebanese Tunisian Syrian Emirati Qatari "
        "Palestinian Jordanian Kuwaiti Sudanese Yemeni Libyan Bahraini Omani Somali Mauritanian "
        "Djiboutian Comorian"
    ),
}
GROUP_OF = {own: group for group, nationalities in _GROUPS.items() for own in nationalities.split()}
