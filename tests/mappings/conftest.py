from ..sites import check, empty_site_folder, make_site, site  # noqa: F401
