from ...sites import empty_site_folder  # noqa: F401
from ...staff import desk_app, desk_site, staff  # noqa: F401
