import audit from "./audit.json";
import auth from "./auth.json";
import errors from "./errors.json";
import failures from "./failures.json";
import home from "./home.json";
import profiles from "./profiles.json";
import settings from "./settings.json";
import site from "./site.json";
import widgets from "./widgets.json";

export default { audit, auth, errors, failures, home, profiles, settings, site, widgets };
