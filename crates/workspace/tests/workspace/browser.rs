//! A browser whose storage can be made full.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;

use subsume_workspace::store::{Area, Browser, Store};

#[derive(Clone, Default)]
pub struct Shelf {
    pub entries: RefCell<BTreeMap<String, String>>,
    /// It then takes only a value that is no longer than the one before.
    pub is_full: Cell<bool>,
}

#[derive(Clone, Default)]
pub struct Fake {
    pub lasting: Rc<Shelf>,
    pub tab: Rc<Shelf>,
    ticks: Rc<Cell<u32>>,
}

impl Fake {
    /// The store of a page that has just loaded in this tab.
    pub fn store(&self) -> Rc<Store> {
        Rc::new(Store::new(Box::new(self.clone())))
    }

    pub fn new_tab(&self) -> Self {
        Self { tab: Rc::default(), ..self.clone() }
    }

    fn shelf(&self, area: Area) -> &Shelf {
        if area == Area::Tab { &self.tab } else { &self.lasting }
    }

    fn tick(&self) -> u32 {
        self.ticks.replace(self.ticks.get() + 1)
    }
}

impl Browser for Fake {
    fn read(&self, area: Area, key: &str) -> Option<String> {
        self.shelf(area).entries.borrow().get(key).cloned()
    }

    fn write(&self, area: Area, key: &str, value: &str) -> bool {
        let fits = !self.shelf(area).is_full.get()
            || self.read(area, key).is_some_and(|old| old.len() >= value.len());
        fits.then(|| self.shelf(area).entries.borrow_mut().insert(key.into(), value.into())).is_some()
    }

    fn remove(&self, area: Area, key: &str) {
        self.shelf(area).entries.borrow_mut().remove(key);
    }

    fn keys(&self, area: Area) -> Vec<String> {
        self.shelf(area).entries.borrow().keys().cloned().collect()
    }

    fn now(&self) -> u64 {
        1_000_000 + u64::from(self.tick())
    }

    fn random(&self) -> u32 {
        self.tick()
    }
}
